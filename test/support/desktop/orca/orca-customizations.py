"""Orca loads this from its folder of preferences. It changes nothing that Orca says."""
from orca import debug, settings

# The test reads the log while it is written.
debug.debugFile.reconfigure(line_buffering=True)
# On a loaded machine Orca would take itself for hung, and quit.
settings.timeoutTime = 0

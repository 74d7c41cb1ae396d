"""Orca loads this from its folder of preferences."""
from orca import debug, settings

# The test reads the log while it is written.
debug.debugFile.reconfigure(line_buffering=True)
# On a loaded machine Orca would take itself for hung, and quit.
settings.timeoutTime = 0
# With no voice to keep pace with, it would log a whole page before the focus could stop it.
settings.sayAllOnLoad = False

!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define COMMAND_FOLDER "$INSTDIR\resources\bin"

; Puts the user's Path in $0, and in $1 the same without the command's folder. The error flag says to leave it alone.
!macro readUserPath
  ClearErrors
  ReadRegStr $0 HKCU "Environment" "Path"
  StrCpy $2 "usable"
  ${if} ${Errors}
    ; A Path that is too long for NSIS fails just as a missing one does.
    StrCpy $3 0
    ${do}
      EnumRegValue $1 HKCU "Environment" $3
      ${if} $1 == "Path"
        StrCpy $2 ""
      ${endIf}
      IntOp $3 $3 + 1
    ${loopUntil} $1 == ""
  ${endIf}
  ; NSIS cuts a string short without a word.
  StrLen $3 ";$0;${COMMAND_FOLDER};"
  IntOp $3 $3 + 1
  ${WordReplace} ";$0;" ";${COMMAND_FOLDER};" ";" "+" $1
  StrCpy $1 $1 -1 1
  ClearErrors
  ${if} $2 == ""
  ${orIf} $3 >= ${NSIS_MAX_STRLEN}
    SetErrors
  ${endIf}
!macroend

!macro writeUserPath value
  WriteRegExpandStr HKCU "Environment" "Path" "${value}"
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro customInstall
  !insertmacro readUserPath
  ${ifNot} ${Errors}
    ${if} $0 == ""
      !insertmacro writeUserPath "${COMMAND_FOLDER}"
    ${elseIf} $0 == $1
      !insertmacro writeUserPath "$0;${COMMAND_FOLDER}"
    ${endIf}
  ${endIf}
!macroend

; An update keeps all of this.
!macro customUnInstall
  ${ifNot} ${isUpdated}
    !insertmacro readUserPath
    ${ifNot} ${Errors}
    ${andIf} $0 != $1
      !insertmacro writeUserPath $1
    ${endIf}
    ; The app writes its login item itself, under its AppUserModelID, and Electron the toast activator.
    DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Run" "${APP_ID}"
    DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run" "${APP_ID}"
    DeleteRegKey HKCU "Software\Classes\CLSID\{6F0B5C1E-8A47-4D2B-9C35-7E1D40A9B6F2}"
  ${endIf}
!macroend

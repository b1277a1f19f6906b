; Undoes what an earlier setup recorded. An upgrade does this too, before it installs.

Function ${UN}RemoveInstallation
  Call ${UN}RemoveSettings
  Call ${UN}RemoveOpenEntry
  Call ${UN}RemoveFiles
  Delete "${SHORTCUT}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  DeleteRegKey HKCU "${STATE_KEY}"
FunctionEnd

Function ${UN}RemoveSettings
  Push $JinxConfig
  ReadRegStr $JinxConfig HKCU "${STATE_KEY}" "JinxConfig"
  ${If} $JinxConfig != ""
  ${AndIf} ${FileExists} "$JinxConfig"
    StrCpy $R0 "JINX"
    Call ${UN}RemoveSettingsOfSection
    StrCpy $R0 "JAVA"
    Call ${UN}RemoveSettingsOfSection
    ${IniSelect} "" "" ""
    ${If} $LineEnd = 0
      Delete "$JinxConfig"
    ${EndIf}
  ${EndIf}
  Pop $JinxConfig
FunctionEnd

Function ${UN}RemoveSettingsOfSection
  StrCpy $R1 0
  ${Do}
    EnumRegValue $R2 HKCU "${STATE_KEY}\Added\$R0" $R1
    ${IfThen} $R2 == "" ${|} ${Break} ${|}
    ReadRegStr $R3 HKCU "${STATE_KEY}\Added\$R0" $R2
    ${IniSelect} $R0 $R2 $R3
    Call ${UN}IniRemove
    IntOp $R1 $R1 + 1
  ${Loop}
FunctionEnd

; Only an entry that setup added. Those after it move up, since Excel stops at a gap.
Function ${UN}RemoveOpenEntry
  ReadRegStr $R0 HKCU "${STATE_KEY}" "OpenEntry"
  StrCpy $R1 0
  ${Do}
    ${ReadOpenEntry} $R1 $R2 $R3
    ${IfThen} $R3 == "" ${|} Return ${|}
    IntOp $R1 $R1 + 1
  ${LoopUntil} $R3 == $R0
  ${Do}
    ${ReadOpenEntry} $R1 $R4 $R3
    ${IfThen} $R3 == "" ${|} ${Break} ${|}
    WriteRegStr HKCU "${EXCEL_KEY}\Options" $R2 $R3
    StrCpy $R2 $R4
    IntOp $R1 $R1 + 1
  ${Loop}
  DeleteRegValue HKCU "${EXCEL_KEY}\Options" $R2
FunctionEnd

; The files in installed-files.txt, but for templates that were edited, then the empty folders.
Function ${UN}RemoveFiles
  ReadRegStr $R0 HKCU "${STATE_KEY}" "InstallDir"
  ${IfThen} $R0 == "" ${|} StrCpy $R0 $INSTDIR ${|}
  ${IfNotThen} ${FileExists} "$R0\installed-files.txt" ${|} Return ${|}
  FileOpen $R1 "$R0\installed-files.txt" r
  ${Do}
    FileRead $R1 $R2
    ${TrimNewLines} $R2 $R2
    ${IfThen} $R2 == "" ${|} ${Break} ${|}
    StrCpy $R3 $R2 8
    StrCpy $R2 $R2 "" 9
    ${GetFileExt} $R2 $0
    ${If} $0 == "xlsx"
    ${AndIf} ${FileExists} "$R0\$R2"
      Push "$R0\$R2"
      Call ${UN}Checksum
      Pop $0
      ${If} $0 != $R3
        ${Log} "Kept $R0\$R2, which was edited."
        ${Continue}
      ${EndIf}
    ${EndIf}
    Delete "$R0\$R2"
    ${Do}
      ${GetParent} $R2 $R2
      ${IfThen} $R2 == "" ${|} ${Break} ${|}
      RMDir "$R0\$R2"
    ${Loop}
  ${Loop}
  FileClose $R1
  Delete "$R0\installed-files.txt"
  Delete "$R0\java-home.txt"
  Delete "$R0\class-archive\*.jsa*"
  RMDir "$R0\class-archive"
  Delete "$R0\uninstall.exe"
  SetOutPath "$TEMP"
  RMDir "$R0"
FunctionEnd

; A file's path -> its CRC-32 in hexadecimal.
Function ${UN}Checksum
  Pop $0
  FileOpen $1 $0 r
  System::Alloc 65536
  Pop $2
  StrCpy $3 0
  ${Do}
    System::Call 'kernel32::ReadFile(p r1, p r2, i 65536, *i 0 r4, p 0)'
    ${IfThen} $4 = 0 ${|} ${Break} ${|}
    System::Call 'ntdll::RtlComputeCrc32(i r3, p r2, i r4) i .r3'
  ${Loop}
  System::Free $2
  FileClose $1
  IntFmt $3 "%08x" $3
  Push $3
FunctionEnd

; Stands in for java.exe in the tests: it writes its command line to C:\java-call.txt.
; With -DOLD it refuses Java 17's options, as an older Java does.
Target ${TARGET}
RequestExecutionLevel user
SilentInstall silent
OutFile "${OUTPUT}"
!include LogicLib.nsh
!include WordFunc.nsh

!macro ExitIfGiven TEXT STATUS
  ${WordReplace} $CMDLINE "${TEXT}" "" "+" $1
  ${If} $1 != $CMDLINE
    SetErrorLevel ${STATUS}
  ${EndIf}
!macroend

Section
  FileOpen $0 "C:\java-call.txt" w
  FileWrite $0 $CMDLINE
  FileClose $0
  !insertmacro ExitIfGiven "exit-with-7" 7
  !insertmacro ExitIfGiven "-XX:+Mistyped -Xinternalversion" 1
  !ifdef OLD
    !insertmacro ExitIfGiven "--enable-native-access" 1
  !endif
SectionEnd

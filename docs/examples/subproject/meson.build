# Put libf4 in subprojects/libf4 and replay.c beside this file. An installed libf4 is preferred.
project('example', 'c')

executable('replay', 'replay.c', dependencies: dependency('f4', fallback: 'libf4'))

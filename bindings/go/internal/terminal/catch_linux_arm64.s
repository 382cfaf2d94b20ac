#include "textflag.h"

// write(handlerPipe, info, 1): the first byte of a siginfo_t is the signal's number.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	MOVW ·handlerPipe(SB), R0
	MOVD $1, R2
	MOVD $64, R8
	SVC
	RET

DATA ·handlerAddress(SB)/8, $handler<>(SB)
GLOBL ·handlerAddress(SB), RODATA, $8

#include "textflag.h"

// write(handlerPipe, info, 1): the first byte of a siginfo_t is the signal's number.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	MOVW ·handlerPipe(SB), R0
	MOVW $1, R2
	MOVW $4, R7
	SWI  $0
	RET

DATA ·handlerAddress(SB)/4, $handler<>(SB)
GLOBL ·handlerAddress(SB), RODATA, $4

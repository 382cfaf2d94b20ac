#include "textflag.h"

// write(handlerPipe, info, 1): the first byte of a siginfo_t is the signal's number.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	MOVL ·handlerPipe(SB), DI
	MOVL $1, DX
	MOVL $1, AX
	SYSCALL
	RET

DATA ·handlerAddress(SB)/8, $handler<>(SB)
GLOBL ·handlerAddress(SB), RODATA, $8

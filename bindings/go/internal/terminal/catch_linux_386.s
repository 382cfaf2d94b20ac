#include "textflag.h"

// write(handlerPipe, info, 1): the first byte of a siginfo_t is the signal's number.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	MOVL ·handlerPipe(SB), BX
	MOVL SP, CX
	MOVL 8(CX), CX
	MOVL $1, DX
	MOVL $4, AX
	INT  $0x80
	RET

DATA ·handlerAddress(SB)/4, $handler<>(SB)
GLOBL ·handlerAddress(SB), RODATA, $4

// A stand-in for the system library that Rust's standard library gets random bytes from. Wine 8 lacks it.

#include <windows.h>

// The older source of random bytes, also known as RtlGenRandom.
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
    return length <= MAXDWORD && SystemFunction036(buffer, (ULONG)length);
}

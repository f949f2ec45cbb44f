/* Stands in for bcryptprimitives.dll, which Rust's standard library imports and Wine 8 lacks.
 * Without it, a program ends before `main` and says nothing. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T size) {
    return RtlGenRandom(buffer, (ULONG)size);
}

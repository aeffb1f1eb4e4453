// Stopping a debugger inside a function that has no trap of its own.
//
// With -finstrument-functions each function calls a hook once its frame is set up. A trap in the
// hook would stop there, one frame too deep. So the hook sends its thread SIGPROF, which debuggers
// pass on in silence. The handler makes the hook's return for it, and raises SIGTRAP while that is
// blocked. It arrives as the handler ends: in the function itself, and no code has been patched.
#include "base/system.h"

#if defined(__linux__) && defined(__x86_64__)

#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

#include <csignal>

extern "C" {

/// The thread to stop, or 0.
[[gnu::used, gnu::visibility("hidden")]] volatile std::sig_atomic_t plumblineThreadToStop = 0;

// Naked, so that the signal finds the caller's registers intact and its address atop the stack.
static_assert(SYS_tkill == 200 && SIGPROF == 27);
__attribute__((naked, no_instrument_function, no_stack_protector)) void __cyg_profile_func_enter(
    void*, void*) {
    asm("movl plumblineThreadToStop(%rip), %edi\n"
        "testl %edi, %edi\n"
        "jz 1f\n"
        "movl $27, %esi\n"
        "movl $200, %eax\n"
        "syscall\n"
        "1: ret");
}

[[gnu::no_instrument_function]] void __cyg_profile_func_exit(void*, void*) {}
}

namespace plumbline::system {
namespace {

struct sigaction displacedAction;

void trapAfterHook(int, siginfo_t*, void* context) {
    constexpr greg_t kMostHookBytes = 64;
    greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
    const greg_t intoHook =
        registers[REG_RIP] - reinterpret_cast<greg_t>(&__cyg_profile_func_enter);
    if (intoHook < 0 || intoHook > kMostHookBytes) return;

    registers[REG_RIP] = *reinterpret_cast<const greg_t*>(registers[REG_RSP]);
    registers[REG_RSP] += sizeof(greg_t);
    plumblineThreadToStop = 0;
    sigaction(SIGPROF, &displacedAction, nullptr);
    std::raise(SIGTRAP);
}

}  // namespace

bool canBreakInNextFunction() { return true; }

void breakInNextFunction() {
    struct sigaction action = {};
    action.sa_sigaction = trapAfterHook;
    action.sa_flags = SA_SIGINFO;
    sigemptyset(&action.sa_mask);
    sigaddset(&action.sa_mask, SIGTRAP);
    sigaction(SIGPROF, &action, &displacedAction);
    plumblineThreadToStop = static_cast<std::sig_atomic_t>(syscall(SYS_gettid));
}

}  // namespace plumbline::system

#else

namespace plumbline::system {

bool canBreakInNextFunction() { return false; }
void breakInNextFunction() { breakIntoDebugger(); }

}  // namespace plumbline::system

#endif

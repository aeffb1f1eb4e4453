#include "base/system.h"

#include <cstring>
#include <fstream>
#include <new>

#include "plumbline/base/buffer.h"
#include "plumbline/base/error.h"

#if defined(_WIN32)
#include <io.h>
#include <windows.h>
#else
#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#endif
#if defined(__APPLE__)
#include <crt_externs.h>
#include <sys/sysctl.h>
#endif
#if defined(__linux__)
#include <sys/syscall.h>
#include <ucontext.h>
#endif
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace plumbline::system {

#if defined(_WIN32)

std::FILE* openFile(const std::filesystem::path& file, const char* mode) {
    return _wfopen(file.c_str(), std::wstring(mode, mode + std::strlen(mode)).c_str());
}

std::vector<std::string> startProgram(int, char**) {
    SetConsoleOutputCP(CP_UTF8);
    // main's arguments are in the legacy code page, which cannot hold every file name.
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 0; i < count; ++i) {
        const std::u8string utf8 = std::filesystem::path(wide[i]).u8string();
        arguments.emplace_back(utf8.begin(), utf8.end());
    }
    LocalFree(wide);
    return arguments;
}

void catchInterrupts(void (*handler)(int signal)) {
    static void (*const installed)(int) = handler;
    const PHANDLER_ROUTINE onEvent = [](DWORD) -> BOOL {
        installed(1);
        Sleep(INFINITE);  // This thread is its own, and a return from a closing console is the end.
        return TRUE;
    };
    SetConsoleCtrlHandler(onEvent, TRUE);
}

void removeFileInHandler(const std::filesystem::path& file) { DeleteFileW(file.c_str()); }
void endByInterrupt(int) { ExitProcess(STATUS_CONTROL_C_EXIT); }

std::uint32_t processId() { return GetCurrentProcessId(); }
bool stderrIsTerminal() { return _isatty(_fileno(stderr)) != 0; }
std::optional<std::uint64_t> addressSpaceLimit() { return std::nullopt; }
bool debuggerIsAttached() { return IsDebuggerPresent() != 0; }
void breakIntoDebugger() { DebugBreak(); }

std::string loadLibrary(const std::filesystem::path& file) {
    if (LoadLibraryW(std::filesystem::absolute(file).c_str()) != nullptr) return {};
    return std::system_category().message(static_cast<int>(GetLastError()));
}

void* findSymbol(const char* library, const char* symbol) {
    const HMODULE handle = LoadLibraryA(library);
    return handle == nullptr ? nullptr : reinterpret_cast<void*>(GetProcAddress(handle, symbol));
}

std::filesystem::path ownLibrary() { return {}; }

bool runProgram(const std::vector<std::string>&, const std::filesystem::path&) {
    throw EnvironmentError("Plumbline starts no other program on Windows");
}

// A user's own folders are private to begin with.
bool makePrivateFolder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directory(folder, error);
    return !error;
}

#else

std::FILE* openFile(const std::filesystem::path& file, const char* mode) {
    return std::fopen(file.c_str(), mode);
}

std::vector<std::string> startProgram(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN);
    return {argv, argv + argc};
}

void catchInterrupts(void (*handler)(int signal)) {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM}) {
        struct sigaction action = {};
        if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
        action.sa_handler = handler;
        action.sa_flags = SA_RESTART;
        sigaction(signal, &action, nullptr);
    }
}

void removeFileInHandler(const std::filesystem::path& file) { unlink(file.c_str()); }

void endByInterrupt(int signal) {
    // A shell stops its script only if the signal itself ended the program.
    std::signal(signal, SIG_DFL);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signal);
    pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
    std::raise(signal);
    _exit(128 + signal);  // A container's first process outlives its own signals.
}

std::uint32_t processId() { return static_cast<std::uint32_t>(getpid()); }
bool stderrIsTerminal() { return isatty(STDERR_FILENO) != 0; }

std::optional<std::uint64_t> addressSpaceLimit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
    return limit.rlim_cur;
}

bool debuggerIsAttached() {
#if defined(__APPLE__)
    int query[] = {CTL_KERN, KERN_PROC, KERN_PROC_PID, getpid()};
    kinfo_proc info{};
    std::size_t size = sizeof info;
    return sysctl(query, 4, &info, &size, nullptr, 0) == 0 && (info.kp_proc.p_flag & P_TRACED) != 0;
#else
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
        if (word == "TracerPid:") return status >> word && word != "0";
    }
    return false;
#endif
}

void breakIntoDebugger() { std::raise(SIGTRAP); }

std::string loadLibrary(const std::filesystem::path& file) {
    if (dlopen(std::filesystem::absolute(file).c_str(), RTLD_NOW | RTLD_LOCAL) != nullptr) {
        return {};
    }
    return dlerror();
}

void* findSymbol(const char* library, const char* symbol) {
    void* handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    return handle == nullptr ? nullptr : dlsym(handle, symbol);
}

std::filesystem::path ownLibrary() {
    static const char inLibrary = 0;
    Dl_info info{};
    return dladdr(&inLibrary, &info) != 0 && info.dli_fname != nullptr ? info.dli_fname : "";
}

bool runProgram(const std::vector<std::string>& words, const std::filesystem::path& log) {
#if defined(__APPLE__)
    char** environ = *_NSGetEnviron();
#endif
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i)
        arguments[i] = const_cast<char*>(words[i].c_str());
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, log.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&streams, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    const int error =
        posix_spawn(&child, arguments[0], &streams, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0)
        throw EnvironmentError("cannot start " + words[0] + ": " + std::strerror(error));
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) return false;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

bool makePrivateFolder(const std::filesystem::path& folder) {
    mkdir(folder.c_str(), S_IRWXU);
    struct stat found = {};
    return lstat(folder.c_str(), &found) == 0 && S_ISDIR(found.st_mode) &&
           found.st_uid == geteuid() && (found.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

#endif

#if defined(__x86_64__)

// Each list matches the flags in cmake/Lanes.cmake.
bool processorHas(Isa isa) {
    switch (isa) {
        case Isa::Scalar: return true;
        case Isa::Sse4: return __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
        case Isa::Avx2:
            return processorHas(Isa::Sse4) && __builtin_cpu_supports("avx2") &&
                   __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                   __builtin_cpu_supports("fma");
        case Isa::Avx512:
            return processorHas(Isa::Avx2) && __builtin_cpu_supports("avx512f") &&
                   __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                   __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512cd");
        case Isa::Neon: break;
    }
    return false;
}

ShaderFloatMode::ShaderFloatMode() : saved_(_mm_getcsr()) {
    constexpr unsigned kMaskTraps = 0x1f80;
    constexpr unsigned kFlushResults = 0x8000;
    constexpr unsigned kFlushOperands = 0x40;
    _mm_setcsr(kMaskTraps | kFlushResults | kFlushOperands);
}

ShaderFloatMode::~ShaderFloatMode() { _mm_setcsr(static_cast<unsigned>(saved_)); }

#elif defined(__aarch64__)

bool processorHas(Isa isa) { return isa == Isa::Scalar || isa == Isa::Neon; }

ShaderFloatMode::ShaderFloatMode() {
    constexpr std::uint64_t kFlushToZero = 1 << 24;
    asm volatile("mrs %0, fpcr" : "=r"(saved_));
    asm volatile("msr fpcr, %0" : : "r"(kFlushToZero) : "memory");
}

ShaderFloatMode::~ShaderFloatMode() { asm volatile("msr fpcr, %0" : : "r"(saved_) : "memory"); }

#else
#error "Plumbline sets the floating-point mode of x86-64 and ARM64 only"
#endif

}  // namespace plumbline::system

namespace plumbline {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::align_val_t alignmentFor(std::size_t bytes) {
    return std::align_val_t{bytes >= kHugePage ? kHugePage : 64};
}

}  // namespace

void* allocateBuffer(std::size_t bytes) {
    void* memory = ::operator new(bytes, alignmentFor(bytes));
#if defined(MADV_HUGEPAGE)
    if (bytes >= kHugePage) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

void freeBuffer(void* memory, std::size_t bytes) noexcept {
    ::operator delete(memory, alignmentFor(bytes));
}

}  // namespace plumbline

#if defined(__linux__) && defined(__x86_64__)

// Stopping a debugger inside a function that has no trap of its own.
//
// With -finstrument-functions each function calls a hook once its frame is set up. A trap in the
// hook would stop there, one frame too deep. So the hook sends its thread SIGPROF, which debuggers
// pass on in silence. The handler makes the hook's return for it, and raises SIGTRAP while that is
// blocked. It arrives as the handler ends: in the function itself, and no code has been patched.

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

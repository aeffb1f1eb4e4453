#include "base/system.h"

#include <cstdlib>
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
#if defined(__GLIBC__)
#include <malloc.h>
#endif
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace plumbline {
namespace {

[[maybe_unused]] constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::align_val_t kVectorAlignment{64};

}  // namespace
}  // namespace plumbline

namespace plumbline::system {

#if defined(_WIN32)

std::FILE* openFile(const std::filesystem::path& file, const char* mode) {
    return _wfopen(file.c_str(), std::wstring(mode, mode + std::strlen(mode)).c_str());
}

std::string_view mapFile(const std::filesystem::path& file, std::size_t size) {
    const HANDLE handle = CreateFileW(file.c_str(), GENERIC_READ, FILE_SHARE_READ, nullptr,
                                      OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr);
    if (handle == INVALID_HANDLE_VALUE) return {};
    const HANDLE mapping = CreateFileMappingW(handle, nullptr, PAGE_READONLY, 0, 0, nullptr);
    CloseHandle(handle);
    if (mapping == nullptr) return {};
    const void* pages = MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size);
    CloseHandle(mapping);
    if (pages == nullptr) return {};
    return {static_cast<const char*>(pages), size};
}

void unmapFile(std::string_view mapped) { UnmapViewOfFile(mapped.data()); }

// For pages that are not locked, this is the documented way out of the working set.
void releasePages(std::string_view mapped) {
    VirtualUnlock(const_cast<char*>(mapped.data()), mapped.size());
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

std::string_view mapFile(const std::filesystem::path& file, std::size_t size) {
    const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return {};
    struct stat found = {};
    const bool hasSize = fstat(descriptor, &found) == 0 && std::size_t(found.st_size) == size;
    void* pages = hasSize ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0) : MAP_FAILED;
    close(descriptor);
    if (pages == MAP_FAILED) return {};
    return {static_cast<const char*>(pages), size};
}

void unmapFile(std::string_view mapped) { munmap(const_cast<char*>(mapped.data()), mapped.size()); }

void releasePages(std::string_view mapped) {
    madvise(const_cast<char*>(mapped.data()), mapped.size(), MADV_DONTNEED);
}

namespace {

/// Reading a mapped page that its file no longer has raises SIGBUS.
void onBusError(int signal, siginfo_t* cause, void*) {
    if (cause->si_code != BUS_ADRERR) endByInterrupt(signal);
    constexpr std::string_view kMessage =
        "error: a file was shortened while it was being read; try again once it has been saved\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
    _exit(2);
}

/// A command touches most of its heap once, and in a virtual machine the fault on a small page
/// takes far longer than filling it. So glibc's heap is grown ahead of time, and asked for huge
/// pages.
void startHeapOnHugePages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    constexpr int kHeapStep = 64 << 20;
    if (addressSpaceLimit() || mallopt(M_TOP_PAD, kHeapStep) == 0) return;
    mallopt(M_MMAP_THRESHOLD, kHeapStep / 4);  // Setting either stops glibc from adapting this.
    const auto end = reinterpret_cast<std::uintptr_t>(sbrk(0));
    const std::uintptr_t start = (end / kHugePage + 2) * kHugePage;
    // This grows the heap, and takes the part that is too short for a huge page out of use.
    static void* volatile skipped = nullptr;
    skipped = std::malloc(start - end);
    if (skipped != nullptr)
        madvise(reinterpret_cast<void*>(start), kHeapStep - kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace

std::vector<std::string> startProgram(int argc, char** argv) {
    startHeapOnHugePages();
    std::signal(SIGXFSZ, SIG_IGN);
    struct sigaction action = {};
    action.sa_sigaction = onBusError;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGBUS, &action, nullptr);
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

void trimHeap() {
#if defined(__GLIBC__)
    malloc_trim(0);
#endif
}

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

#if defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)

namespace {

/// One fault on a huge page costs less than those on half as many bytes of small pages.
constexpr std::size_t kSmallestOnHugePages = kHugePage / 2;
/// A frame or a large texture would fill the heap, and could keep its memory there once freed.
constexpr std::size_t kLargestInHeap = 3 * kHugePage;

std::size_t inWholeHugePages(std::size_t bytes) {
    return (bytes + kHugePage - 1) / kHugePage * kHugePage;
}

void* mapAlignedToHugePage(std::size_t size) {
    void* mapped =
        mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) throw std::bad_alloc();
    const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapped) % kHugePage;
    char* aligned = static_cast<char*>(mapped) + before;
    if (before > 0) munmap(mapped, before);
    munmap(aligned + size, kHugePage - before);
    return aligned;
}

}  // namespace

void* allocateBuffer(std::size_t bytes) {
    if (bytes < kSmallestOnHugePages) return ::operator new(bytes, kVectorAlignment);
    const std::size_t size = inWholeHugePages(bytes);
    void* memory = bytes > kLargestInHeap ? mapAlignedToHugePage(size)
                                          : ::operator new (size, std::align_val_t{kHugePage});
    madvise(memory, size, MADV_HUGEPAGE);
    return memory;
}

void freeBuffer(void* memory, std::size_t bytes) noexcept {
    if (bytes < kSmallestOnHugePages) return ::operator delete(memory, kVectorAlignment);
    if (bytes <= kLargestInHeap) return ::operator delete (memory, std::align_val_t{kHugePage});
    munmap(memory, inWholeHugePages(bytes));
}

#else

void* allocateBuffer(std::size_t bytes) { return ::operator new(bytes, kVectorAlignment); }
void freeBuffer(void* memory, std::size_t) noexcept { ::operator delete(memory, kVectorAlignment); }

#endif

}  // namespace plumbline

# Compiling shaders. This file is installed, so that users' shaders are built as ours are.
#
#   plumbline_add_shaders(TARGET [SIMD] SOURCES file...)   links shaders into a program or library
#   plumbline_add_plugin(TARGET [SIMD] SOURCES file...)    makes a plug-in for --plugin
#
# Each file is compiled for plain floats twice, optimised and for the debugger. With SIMD it is also
# compiled for each instruction set in PLUMBLINE_SIMD, and the processor picks one at run time.
include_guard(GLOBAL)

find_path(PLUMBLINE_HIGHWAY_DIR hwy/highway.h)
if(PLUMBLINE_HIGHWAY_DIR)
    file(STRINGS ${PLUMBLINE_HIGHWAY_DIR}/hwy/highway.h plumbline_highway_is_old REGEX "define HWY_MAJOR 0")
endif()

if(NOT PLUMBLINE_HIGHWAY_DIR OR plumbline_highway_is_old)
    set(plumbline_simd_default none)
    if(NOT DEFINED PLUMBLINE_SIMD)
        message(WARNING "Without Highway 1.0 or later (libhwy-dev) shaders run on plain floats: the same "
                        "pixels, but tens of times slower. Install it, and configure with -UPLUMBLINE_SIMD.")
    endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
    set(plumbline_simd_default neon)
else()
    set(plumbline_simd_default sse4 avx2 avx512)
endif()
set(PLUMBLINE_SIMD "${plumbline_simd_default}" CACHE STRING
    "Instruction sets to build shaders for; or host, for this machine's widest; or none")

if(PLUMBLINE_SIMD STREQUAL "host" AND NOT DEFINED PLUMBLINE_HOST_SIMD)
    set(plumbline_widest ${plumbline_simd_default})
    if(plumbline_widest MATCHES "sse4")
        set(plumbline_probe ${CMAKE_BINARY_DIR}/CMakeFiles/plumbline_host_simd.cpp)
        file(WRITE ${plumbline_probe} [[
            #include <cstdio>
            #define HAS __builtin_cpu_supports
            int main() {
                const bool sse4 = HAS("sse4.2") && HAS("popcnt");
                const bool avx2 = sse4 && HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("fma");
                const bool avx512 = avx2 && HAS("avx512f") && HAS("avx512vl") &&
                                    HAS("avx512dq") && HAS("avx512bw") && HAS("avx512cd");
                std::fputs(avx512 ? "avx512" : avx2 ? "avx2" : sse4 ? "sse4" : "none", stdout);
            }]])
        try_run(plumbline_status plumbline_compiled ${CMAKE_BINARY_DIR} ${plumbline_probe}
                RUN_OUTPUT_VARIABLE plumbline_widest)
    endif()
    set(PLUMBLINE_HOST_SIMD ${plumbline_widest} CACHE INTERNAL "")
endif()

# Sets `result` to the instruction sets that PLUMBLINE_SIMD asks for.
function(plumbline_simd_builds result)
    set(builds ${PLUMBLINE_SIMD})
    if(builds STREQUAL "host")
        set(builds ${PLUMBLINE_HOST_SIMD})
    endif()
    list(REMOVE_ITEM builds none)
    set(${result} ${builds} PARENT_SCOPE)
endfunction()

# Makes the object library `name`, which holds the given sources compiled for one build.
function(plumbline_lane_library name build)
    add_library(${name} OBJECT ${ARGN})
    set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_features(${name} PRIVATE cxx_std_20)
    target_compile_definitions(${name} PRIVATE PL_BUILD=${build})
    # A fused multiply-add or a stray double would change the bits, and HLSL's integers wrap round.
    target_compile_options(${name} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno -fwrapv
        -fno-trapping-math -fno-semantic-interposition -Wdouble-promotion)
    if(build STREQUAL "debug")
        # Hidden, or a breakpoint on a function would stop in its linkage stub first.
        target_compile_options(${name} PRIVATE -O0 -g -fvisibility-inlines-hidden)
        if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
            # Lets `trace --break` stop inside a stage that has no marker in its source.
            target_compile_options(${name} PRIVATE -finstrument-functions)
        endif()
        return()
    endif()
    # Optimised in every build type. For SIMD that is also a matter of safety: a standard function
    # left out of line could be the copy that the linker keeps for every processor.
    target_compile_options(${name} PRIVATE -O2)
    # If a debug build alone has line tables, a breakpoint fires only for the debugged pixel.
    string(REGEX REPLACE "_${build}$" "" stem ${name})
    target_compile_options(${name} PRIVATE $<$<TARGET_EXISTS:${stem}_debug>:-g0>)
    if(build STREQUAL "scalar")
        # Otherwise structs are stored as floats and loaded as vectors, which stalls the load.
        target_compile_options(${name} PRIVATE -fno-tree-slp-vectorize
            $<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=1024>)
        # Two derivatives on either side of a plain `if` are told apart by their return addresses.
        target_compile_options(${name} PRIVATE
            "$<$<CXX_COMPILER_ID:GNU>:-fno-crossjumping;-fno-tree-tail-merge>")
        return()
    endif()

    set(flags_sse4 -msse4.2 -mpopcnt)
    set(flags_avx2 ${flags_sse4} -mavx2 -mbmi -mbmi2 -mfma)
    set(flags_avx512 ${flags_avx2} -mavx512f -mavx512vl -mavx512dq -mavx512bw -mavx512cd)
    set(flags_neon -march=armv8-a+crypto)  # Highway's functions ask for it; we use none of it.
    if(NOT DEFINED flags_${build})
        message(FATAL_ERROR "PLUMBLINE_SIMD holds \"${build}\"; use sse4, avx2, avx512 or neon, or else host or none")
    endif()
    target_compile_options(${name} PRIVATE ${flags_${build}})
    # With GCC 14's sharing of stack slots, Highway's emulated gather gave wrong texels.
    target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fstack-reuse=none>)
    if(MINGW)
        # GCC does not align the Windows stack for spilled vectors (its bug 54412).
        target_compile_options(${name} PRIVATE -Wa,-muse-unaligned-vector-move)
    endif()
    # Highway's headers are enough: the flags above select its target.
    if(NOT PLUMBLINE_HIGHWAY_DIR)
        message(FATAL_ERROR "SIMD shaders need Highway's headers (apt install libhwy-dev)")
    endif()
    target_include_directories(${name} SYSTEM PRIVATE ${PLUMBLINE_HIGHWAY_DIR})
    target_compile_definitions(${name} PRIVATE
        PL_SIMD HWY_COMPILE_ONLY_STATIC HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C HWY_IS_DEBUG_BUILD=0)
endfunction()

function(plumbline_add_shaders target)
    cmake_parse_arguments(ARG "SIMD" "" "SOURCES" ${ARGN})
    if(ARG_SIMD)
        plumbline_simd_builds(simd)
    endif()
    foreach(build scalar debug ${simd})
        plumbline_lane_library(${target}_${build} ${build} ${ARG_SOURCES})
        target_link_libraries(${target}_${build} PRIVATE plumbline::plumbline)
        target_include_directories(${target}_${build} PRIVATE
            $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
        target_compile_definitions(${target}_${build} PRIVATE
            $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
        target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_${build}>)
    endforeach()
    target_link_libraries(${target} PRIVATE plumbline::plumbline)
endfunction()

function(plumbline_add_plugin target)
    add_library(${target} MODULE)
    set_target_properties(${target} PROPERTIES PREFIX "" LINKER_LANGUAGE CXX)
    plumbline_add_shaders(${target} ${ARGN})
endfunction()

# Only Vulkan's headers are needed to build. Its loader and the HLSL compiler are found at run time.
find_path(PLUMBLINE_VULKAN_HEADERS vulkan/vulkan_core.h HINTS $ENV{VULKAN_SDK}/include)
find_path(PLUMBLINE_SPIRV_HEADERS spirv/unified1/spirv.hpp HINTS $ENV{VULKAN_SDK}/include)
set(found OFF)
if(PLUMBLINE_VULKAN_HEADERS AND PLUMBLINE_SPIRV_HEADERS AND NOT CMAKE_CROSSCOMPILING)
    set(found ON)
endif()
option(PLUMBLINE_WITH_VULKAN "Render on Vulkan devices" ${found})

if(PLUMBLINE_WITH_VULKAN)
    if(NOT PLUMBLINE_VULKAN_HEADERS OR NOT PLUMBLINE_SPIRV_HEADERS)
        message(FATAL_ERROR "PLUMBLINE_WITH_VULKAN needs the Vulkan and SPIR-V headers "
                            "(apt install libvulkan-dev spirv-headers)")
    endif()
    set(sources embedded_files.cpp)
    foreach(folder spirv program vulkan)
        file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
        set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${folder})
        list(APPEND sources ${files})
    endforeach()
    plumbline_component(gpu SOURCES ${sources})
    option(PLUMBLINE_GPU_UNITY "Compile each folder of src/gpu as one file, which is faster" ON)
    mark_as_advanced(PLUMBLINE_GPU_UNITY)
    set_target_properties(plumbline_gpu PROPERTIES
        UNITY_BUILD ${PLUMBLINE_GPU_UNITY} UNITY_BUILD_MODE GROUP)
    target_include_directories(plumbline_gpu SYSTEM PRIVATE
        ${PLUMBLINE_VULKAN_HEADERS} ${PLUMBLINE_SPIRV_HEADERS})
    # Vulkan's structs are meant to be mostly zero. The time goes to the driver, not to this code.
    target_compile_options(plumbline_gpu PRIVATE
        -Wno-missing-field-initializers $<$<CONFIG:Release>:-O1>)
else()
    plumbline_component(gpu SOURCES embedded_files.cpp without_vulkan.cpp)
endif()

file(GLOB library CONFIGURE_DEPENDS library/*.hlsl)
plumbline_embed(plumbline_gpu ${library})

file(GLOB twins CONFIGURE_DEPENDS ../shaders/*.shader ../shaders/*.hlsl)
plumbline_component(twins SOURCES twins.cpp)
plumbline_embed(plumbline_twins ${twins})

# Only Vulkan's headers are needed to build. Its loader is found at run time.
if(NOT PLUMBLINE_WITH_VULKAN)
    plumbline_component(gpu SOURCES without_vulkan.cpp)
    return()
endif()

set(sources)
foreach(folder program vulkan)
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
    set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${folder})
    list(APPEND sources ${files})
endforeach()
plumbline_component(gpu SOURCES ${sources})
option(PLUMBLINE_GPU_UNITY "Compile each folder of src/gpu as one file, which is faster" ON)
mark_as_advanced(PLUMBLINE_GPU_UNITY)
set_target_properties(plumbline_gpu PROPERTIES
    UNITY_BUILD ${PLUMBLINE_GPU_UNITY} UNITY_BUILD_MODE GROUP)
target_include_directories(plumbline_gpu SYSTEM PRIVATE ${PLUMBLINE_VULKAN_HEADERS})
# Vulkan's structs are meant to be mostly zero.
target_compile_options(plumbline_gpu PRIVATE -Wno-missing-field-initializers)

file(GLOB library CONFIGURE_DEPENDS library/*.hlsl)
plumbline_embed(plumbline_gpu ${library})

# SPIR-V is wanted only on a Vulkan device, so this folder needs no more than `gpu` does.
find_path(PLUMBLINE_VULKAN_HEADERS vulkan/vulkan_core.h HINTS $ENV{VULKAN_SDK}/include)
find_path(PLUMBLINE_SPIRV_HEADERS spirv/unified1/spirv.hpp HINTS $ENV{VULKAN_SDK}/include)
set(found OFF)
if(PLUMBLINE_VULKAN_HEADERS AND PLUMBLINE_SPIRV_HEADERS AND NOT CMAKE_CROSSCOMPILING)
    set(found ON)
endif()
option(PLUMBLINE_WITH_VULKAN "Render on Vulkan devices" ${found})
if(NOT PLUMBLINE_WITH_VULKAN)
    return()
endif()

if(NOT PLUMBLINE_VULKAN_HEADERS OR NOT PLUMBLINE_SPIRV_HEADERS)
    message(FATAL_ERROR "PLUMBLINE_WITH_VULKAN needs the Vulkan and SPIR-V headers "
                        "(apt install libvulkan-dev spirv-headers)")
endif()
plumbline_component(emit)
target_include_directories(plumbline_emit SYSTEM PRIVATE ${PLUMBLINE_SPIRV_HEADERS})

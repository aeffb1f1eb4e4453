#include "gpu/embedded_files.h"

namespace plumbline::gpu {

const std::map<std::string_view, std::string_view>& libraryFiles() {
    static const std::map<std::string_view, std::string_view> files = {
#include "plumbline_gpu_files.inc"
    };
    return files;
}

}  // namespace plumbline::gpu

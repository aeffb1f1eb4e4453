#include "plumbline/gpu/twins.h"

namespace plumbline::gpu {

const std::map<std::string_view, std::string_view>& twinFiles() {
    static const std::map<std::string_view, std::string_view> files = {
#include "plumbline_bundled_sources_files.inc"
    };
    return files;
}

}  // namespace plumbline::gpu

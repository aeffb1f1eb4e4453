#include "texture/scratch.h"

#include <memory>

namespace plumbline {

void* samplerScratch() {
    struct alignas(64) Scratch {
        std::byte bytes[kSamplerScratchBytes];
    };
    thread_local const std::unique_ptr<Scratch> scratch = std::make_unique<Scratch>();
    return scratch.get();
}

}  // namespace plumbline

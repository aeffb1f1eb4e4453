// The scenes that the benchmark times. They are written as files, so that the whole command can be
// timed on the same ones.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace plumbline::bench {

struct Workload {
    std::string name;
    std::filesystem::path scene;
};

class Workshop {
public:
    /// Writes 1024x1024 8-bit textures into `folder`.
    explicit Workshop(std::filesystem::path folder);

    /// For each shader, a floor in perspective that fills 1920x1080, with trilinear textures.
    std::vector<Workload> shaders() const;
    /// Small triangles, overdraw, many objects and shadows, at 1920x1080.
    std::vector<Workload> stress() const;
    /// The same floor with a .shader file that samples no texture.
    Workload arithmetic() const;

    /// Writes a bundled shader's ShaderLab form, with what it includes.
    std::filesystem::path shaderFile(const std::string& shader) const;

    Workload floor(const std::string& shader, int width, int height) const;
    /// A terrain of 2 cells^2 triangles that fills the frame.
    Workload terrain(int cells, int width, int height) const;
    /// A folder of `count` different 256x256 scenes that goes through all the shaders.
    std::filesystem::path smallScenes(int count) const;

private:
    std::filesystem::path folder_;
};

}  // namespace plumbline::bench

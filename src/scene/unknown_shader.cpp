#include "scene/unknown_shader.h"

#include "base/text.h"
#include "base/wording.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

std::string unknownShaderMessage(const std::string& id) {
    const std::string name = lowerCase(id);
    if (name.ends_with(".shadergraph") || name.starts_with("shader graphs/")) {
        return inQuotes(id) +
               " is a Shader Graph, which is not supported; in Unity, press View Generated Shader "
               "and save that as a .shader file";
    }
    if (name.starts_with("hdrp/")) {
        return inQuotes(id) +
               R"( is HDRP's, which is not supported; "Universal Render Pipeline/Lit" is the nearest)";
    }
    std::vector<std::string> ids = {"Standard", "Standard (Specular setup)"};
    for (const ShaderInfo* shader : allShaders()) ids.push_back(shader->id);
    const std::string unknown = "unknown shader " + inQuotes(id);
    if (!nearestName(id, ids).empty()) return unknown + didYouMean(id, ids);
    if (id.find('/') != std::string::npos) {
        return unknown +
               "; for a shader of your own, give the path of its .shader file. "
               "docs/unity-shaders.md lists the Unity shaders that can be named";
    }
    return unknown +
           "; `plumbline shaders` lists the bundled ones. For your own, give the path of a .shader "
           "file, or load a library with --plugin";
}

}  // namespace plumbline

// A .shader file that has been read, with each variant of it that has been compiled.
#pragma once

#include <atomic>
#include <exception>
#include <mutex>

#include "shaderlab/cpu_program.h"

namespace plumbline {

/// Safe to share between threads. What it returns lasts as long as it does.
class LoadedShader {
public:
    /// The process keeps the files that it has opened, so a batch compiles each variant once. One
    /// that has changed, or whose includes have, is read again. Throws InputError.
    static std::shared_ptr<const LoadedShader> open(const std::filesystem::path& file,
                                                    std::optional<Pipeline> project = {});
    /// The HLSL source of a bundled shader, or null.
    static std::shared_ptr<const LoadedShader> openBundled(const std::string& id);
    /// Our stand-in for one of Unity's shaders, such as "Standard", or null.
    static std::shared_ptr<const LoadedShader> openStandIn(const std::string& name);

    LoadedShader(std::string_view text, const SourceName& name, SourceFiles files,
                 std::optional<Pipeline> project = {});

    const ShaderFile& file() const { return file_; }
    const ShaderInfo& info() const { return info_; }
    /// The first Forward pass, or the shadow caster, which is null if it has none.
    const ShaderPass* pass(bool isShadowPass) const;
    const ShaderPass& pass(const PassVariant& variant) const;

    /// These throw InputError with the file and line. A variant that fails is not compiled again.
    const CompiledPass& compiled(const PassVariant& variant) const;
    const CpuProgram& cpuProgram(const PassVariant& variant) const;

    /// Those that failed count too.
    std::size_t compiledVariants() const { return variantCount_; }

private:
    /// The result of a step that is run once, or the InputError that it threw.
    template <class Result>
    class Once {
    public:
        template <class Step>
        const Result& get(const Step& step) {
            try {
                if (!result_ && !error_) result_ = step();
            } catch (const InputError&) {
                error_ = std::current_exception();
            }
            if (error_) std::rethrow_exception(error_);
            return *result_;
        }

    private:
        std::unique_ptr<const Result> result_;
        std::exception_ptr error_;
    };
    struct Compiled {
        Once<CompiledPass> pass;
        Once<CpuProgram> cpuProgram;
    };

    Compiled& entryFor(PassVariant variant) const;
    const CompiledPass& compile(const PassVariant& variant) const;
    bool isCurrent() const;

    ShaderFile file_;
    ShaderInfo info_;
    mutable std::atomic<std::size_t> variantCount_ = 0;  ///< Read without waiting for a compile.

    mutable std::mutex mutex_;  ///< Guards all below.
    mutable SourceFiles files_;
    mutable std::map<PassVariant, Compiled> variants_;
};

}  // namespace plumbline

#include "raster/interpreted_draw.h"

#include <algorithm>
#include <bit>

namespace plumbline {
namespace {

/// The most that any instruction set has.
constexpr int kMostLanes = 64;

static_assert(kCoverageAt == interpreter::kCoverageInput);

auto wordsOf(const ObjectUniforms& object) {
    using Words = std::array<std::uint32_t, sizeof(ObjectBlock) / sizeof(float)>;
    return std::bit_cast<Words>(ObjectBlock(object));
}

/// From a register for each float to the floats of one lane.
void copyLane(const float* registers, std::ptrdiff_t lanes, int lane, int floats, float* out) {
    for (int i = 0; i < floats; ++i) out[i] = registers[i * lanes + lane];
}

/// Gives each lane's triangle the vertices that it emits.
class StripWriter final : public interpreter::VertexStream {
public:
    StripWriter(const CpuProgram& program, int lanes, float* out, std::uint16_t* stripLengths)
        : room_(program.maxVertices),
          floats_(paddedFloats(program.groups.end)),
          lanes_(lanes),
          out_(out),
          stripLengths_(stripLengths) {}

    void beginBatch(const float* outputs, int firstTriangle, int triangles) {
        outputs_ = outputs;
        firstTriangle_ = firstTriangle;
        triangles_ = triangles;
        emitted_ = inStrip_ = {};
    }

    void append(const std::uint32_t* running) override {
        for (int lane = 0; lane < triangles_; ++lane) {
            if (running[lane] == 0 || emitted_[lane] == room_) continue;
            const std::ptrdiff_t vertex = (firstTriangle_ + lane) * room_ + emitted_[lane]++;
            copyLane(outputs_, lanes_, lane, floats_, out_ + vertex * floats_);
            stripLengths_[vertex] = ++inStrip_[lane];
        }
    }

    void restart(const std::uint32_t* running) override {
        for (int lane = 0; lane < triangles_; ++lane) {
            if (running[lane] != 0) inStrip_[lane] = 0;
        }
    }

private:
    int room_;
    int floats_;
    int lanes_;
    float* out_;
    std::uint16_t* stripLengths_;

    const float* outputs_ = nullptr;
    int firstTriangle_ = 0;
    int triangles_ = 0;
    std::array<std::uint16_t, kMostLanes> emitted_ = {};
    std::array<std::uint16_t, kMostLanes> inStrip_ = {};
};

}  // namespace

InterpretedMaterial::InterpretedMaterial(const Draw& draw, const PassInputs& inputs,
                                         const std::shared_ptr<TextureResampler>& resampler)
    : draw_(draw),
      inputs_(inputs),
      file_(inputs.list.materials[draw.material].file),
      environment_(inputs.list.environment),
      resampler_(resampler) {
    const PassUniforms& pass = inputs.pass;
    variant_ = binding().variant(pass.view.isShadowPass ? std::nullopt : std::optional(draw.pass),
                                 pass.shadow.map != nullptr ? pass.shadow.mode : Shadows::None,
                                 draw.lights);
    const EngineValues engine = engineValues();
    program_ = &file_->cpuProgram(variant_);
    state_ = binding().state(file_->pass(variant_));

    for (const interpreter::Program* program : program_->stages()) {
        Stage& stage = stages_[program];
        const std::vector<ir::UniformWord>& words = program->code().uniforms;
        stage.uniforms = binding().uniforms(words, engine);
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (const auto index = ObjectBlock::indexOf(words[i]))
                stage.perObject.emplace_back(i, *index);
        }
        stage.textures = bindTextures(program->textureUses(), engine, *resampler);
    }
}

MaterialBinding InterpretedMaterial::binding() const {
    return {inputs_.list.materials[draw_.material], file_->file(), *environment_};
}

EngineValues InterpretedMaterial::engineValues() const {
    return inputs_.engineValuesFor(draw_, lightingOf(file_->pass(variant_)));
}

BoundTextures InterpretedMaterial::bindTextures(std::span<const interpreter::TextureUse> uses,
                                                const EngineValues& engine,
                                                TextureResampler& resampler) const {
    const ShaderInfo& shader = *inputs_.list.materials[draw_.material].shader;
    BoundTextures bound;
    for (const interpreter::TextureUse& use : uses) {
        const Texture* texture = &binding().texture(*use.texture, engine);
        for (const std::shared_ptr<const Texture>& copy : inputs_.copies) {
            if (copy.get() == texture) bound.kept.push_back(copy);
        }
        if (use.sampler != nullptr) {
            if (auto copy = resampler.copyFor(*texture, binding().sampler(*use.sampler, engine)))
                texture = bound.kept.emplace_back(std::move(copy)).get();
        }
        const PropertyInfo* property = shader.findProperty(use.texture->name);
        bound.bindings.push_back({{{}, texture, &texture->layout()},
                                  property != nullptr
                                      ? static_cast<int>(property - shader.properties.data())
                                      : kNoProperty});
    }
    return bound;
}

InterpretedDraw::InterpretedDraw(std::shared_ptr<const InterpretedMaterial> material,
                                 const ObjectUniforms& object, const PassUniforms& pass, Isa isa)
    : material_(std::move(material)) {
    const auto objectWords = wordsOf(object);
    const auto bind = [&](const std::optional<interpreter::Program>& program,
                          std::optional<interpreter::BoundProgram>& bound) {
        if (!program) return;
        const InterpretedMaterial::Stage& stage = material_->stages_.at(&*program);
        std::vector<std::uint32_t> uniforms = stage.uniforms;
        for (const auto& [uniform, index] : stage.perObject) uniforms[uniform] = objectWords[index];
        bound.emplace(*program, isa, uniforms, stage.textures.bindings, pass.shadow);
    };
    bind(program().vertex, vertex_);
    bind(program().geometry, geometry_);
    bind(program().fragment, fragment_);
}

std::vector<std::uint32_t> InterpretedDraw::uniformsFor(std::span<const ir::UniformWord> words,
                                                        const ObjectUniforms& object) const {
    std::vector<std::uint32_t> uniforms =
        material_->binding().uniforms(words, material_->engineValues());
    const auto objectWords = wordsOf(object);
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (const auto index = ObjectBlock::indexOf(words[i])) uniforms[i] = objectWords[*index];
    }
    return uniforms;
}

BoundTextures InterpretedDraw::texturesFor(std::span<const interpreter::TextureUse> uses) const {
    TextureResampler resampler = *material_->resampler_;  // Other threads may be reading that.
    return material_->bindTextures(uses, material_->engineValues(), resampler);
}

void InterpretedDraw::shadeVertices(const Mesh& mesh, std::span<const std::uint32_t> vertices,
                                    float* out) const {
    const std::vector<MeshAttribute>& attributes = program().attributes;
    const int floats = program().vertexFloats;
    const interpreter::Engine& engine = vertex_->engine();
    const std::ptrdiff_t lanes = engine.lanes;
    const auto batch = vertex_->makeBatch(static_cast<int>(4 * attributes.size() + 1));
    for (; !vertices.empty(); vertices = vertices.subspan(std::min(lanes, std::ssize(vertices)))) {
        const auto count = static_cast<int>(std::min(lanes, std::ssize(vertices)));
        float* in = batch.inputs;
        for (const MeshAttribute attribute : attributes) {
            Vec4 values[kMostLanes];
            for (int lane = 0; lane < count; ++lane)
                values[lane] = attributeOf(mesh, attribute, vertices[lane]);
            engine.toLanes(values[0].data(), 4, count, 4, in);
            in += 4 * lanes;
        }
        for (int lane = 0; lane < lanes; ++lane)
            in[lane] = std::bit_cast<float>(vertices[std::min(lane, count - 1)]);
        vertex_->run(batch);
        engine.toRecords(batch.outputs, floats, count, out, floats);
        out += std::ptrdiff_t{count} * floats;
    }
}

// Lanes past the last triangle repeat the first, so that they loop no longer than it does.
void InterpretedDraw::shadeTriangles(const float* vertices, std::span<const std::uint16_t> corners,
                                     float* out, std::uint16_t* stripLengths) const {
    const std::ptrdiff_t floats = program().vertexFloats;
    const int lanes = geometry_->lanes();
    const auto triangles = static_cast<int>(corners.size() / 3);
    std::fill_n(stripLengths, triangles * program().maxVertices, 0);
    StripWriter writer(program(), lanes, out, stripLengths);
    const auto batch = geometry_->makeBatch(static_cast<int>(3 * floats), &writer);
    for (int first = 0; first < triangles; first += lanes) {
        const int count = std::min(lanes, triangles - first);
        for (int lane = 0; lane < count; ++lane) {
            for (int corner = 0; corner < 3; ++corner) {
                const float* vertex = vertices + corners[3 * (first + lane) + corner] * floats;
                for (int i = 0; i < floats; ++i)
                    batch.inputs[(corner * floats + i) * lanes + lane] = vertex[i];
            }
        }
        for (float* input = batch.inputs; input < batch.inputs + 3 * floats * lanes;
             input += lanes) {
            std::fill(input + count, input + lanes, input[0]);
        }
        writer.beginBatch(batch.outputs, first, count);
        geometry_->run(batch);
    }
}

}  // namespace plumbline

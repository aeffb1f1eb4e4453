#include "shaderlab/surface_stages.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "shaderlab/shader_blocks.h"
#include "shaderlab/stage_function.h"
#include "shaderlab/stand_ins.h"
#include "shaderlab/surface.h"

namespace plumbline {
namespace {

using Blending = SurfaceOptions::Blending;
using ir::Type;

std::string define(const std::string& name, const std::string& value = "1") {
    return "#define " + name + " " + value + "\n";
}

Tokens generated(const std::string& text) {
    return tokenize(text, {std::string(kEmbeddedFolder) + "generated for a surface shader", true});
}

/// The stages come after all the user's macros, one of which may have the name of a variable.
std::string undefineVariablesOfStages() {
    std::set<std::string> names;
    for (const Token& token : generated(std::string(standInFile("SurfaceStages.cginc")->text))) {
        if (token.text[0] >= 'a' && token.text[0] <= 'z' && !token.text.starts_with("unity_"))
            names.insert(token.text);
    }
    std::string text;
    for (const std::string& name : names) text += "#undef " + name + "\n";
    return text;
}

const ir::Field* findField(const Type& type, std::string_view name) {
    for (const ir::Field& field : type.parts->fields) {
        if (field.name == name) return &field;
    }
    return nullptr;
}

/// Looks for an assignment to a surface's Normal, in a function and in those that it calls.
class NormalWriteFinder {
public:
    bool writes(const ir::Function& surface) {
        follow(surface, 1);
        while (!pending_.empty()) {
            const auto [body, followed] = pending_.back();
            pending_.pop_back();
            if (writes(*body, *followed)) return true;
        }
        return false;
    }

private:
    /// The parameter is the surface, or its Normal.
    void follow(const ir::Function& function, std::size_t parameter) {
        const ir::Variable* followed = function.parameters[parameter];
        if (function.body != nullptr && followed->isOut && seen_.insert(followed).second)
            pending_.emplace_back(function.body, followed);
    }

    bool writes(const ir::Statement& statement, const ir::Variable& followed) {
        const auto [expressions, statements] = ir::childrenOf(statement);
        const auto does = [&](const auto* part) { return writes(*part, followed); };
        return std::any_of(expressions.begin(), expressions.end(), does) ||
               std::any_of(statements.begin(), statements.end(), does);
    }

    bool writes(const ir::Expression& expression, const ir::Variable& followed) {
        const ir::Call* call = expression.as<ir::Call>();
        for (std::size_t i = 0; i < expression.operands.size(); ++i) {
            const ir::Expression& operand = *expression.operands[i];
            if (operand.root() == &followed && mayHoldNormal(operand)) {
                if (i == 0 && expression.as<ir::Assign>() != nullptr) return true;
                if (call != nullptr) follow(*call->function, i);
            }
            if (writes(operand, followed)) return true;
        }
        return false;
    }

    static bool mayHoldNormal(const ir::Expression& part) {
        if (part.as<ir::Name>() != nullptr) return true;
        const ir::Expression& outer = *part.operands[0];
        const ir::Member* member = part.as<ir::Member>();
        return mayHoldNormal(outer) &&
               (member == nullptr || outer.type.parts->fields[member->field].name == "Normal");
    }

    std::vector<std::pair<const ir::Statement*, const ir::Variable*>> pending_;
    std::set<const ir::Variable*> seen_;
};

class StageWriter {
public:
    StageWriter(const SurfaceOptions& options, const ir::Module& module)
        : options_(options), module_(module) {
        const ir::Function& surface = definitionOf(module, options.surface);
        const std::vector<ir::Variable*>& parameters = surface.parameters;
        if (parameters.size() != 2 || !isStruct(*parameters[0]) || !isStruct(*parameters[1]) ||
            !parameters[1]->isOut) {
            failAt(surface.place, "a surface function must take (Input IN, inout SurfaceOutput o)");
        }
        input_ = parameters[0]->type;
        output_ = parameters[1]->type;
        require(output_, "Normal", options.surface);
        writesNormal_ = NormalWriteFinder().writes(surface);
    }

    bool writesNormal() const { return writesNormal_; }

    std::string write() {
        text_ = define("PLUMBLINE_SURFACE", options_.surface.text) +
                define("PLUMBLINE_INPUT", input_.text()) +
                define("PLUMBLINE_OUTPUT", output_.text());
        writeVertex();
        for (const ir::Field& member : input_.parts->fields) connect(member);
        text_ += define("PLUMBLINE_INPUT_VARYINGS", varyings_) +
                 define("PLUMBLINE_SEND_INPUT", send_) +
                 define("PLUMBLINE_RECEIVE_INPUT", receive_);
        writeLighting();
        writeFinish();
        static const std::string undefines = undefineVariablesOfStages();
        return text_ + undefines +
               "#include \"SurfaceStages.cginc\"\n"
               "#pragma vertex PlumblineSurfaceVertex\n"
               "#pragma fragment PlumblineSurfaceFragment\n";
    }

private:
    static bool isStruct(const ir::Variable& parameter) {
        return parameter.type.is(Type::Kind::Struct);
    }

    static const ir::Field& require(const Type& type, const std::string& name, const Token& user) {
        if (const ir::Field* field = findField(type, name)) return *field;
        failAt(user.place, "the struct " + inQuotes(type.text()) + " of " + user.described() +
                               " needs a field " + inQuotes(name));
    }

    /// An expression for one of the vertex's fields.
    std::string attribute(const std::string& name) const {
        if (appdata_) require(*appdata_, name, *options_.vertex);
        return "v." + name;
    }

    void declareUniform(const std::string& type, const std::string& name) {
        const bool exists =
            std::any_of(module_.globals.begin(), module_.globals.end(),
                        [&](const ir::Variable* other) { return other->name == name; });
        if (!exists && declared_.insert(name).second) text_ += type + " " + name + ";\n";
    }

    void writeVertex() {
        std::string call;
        if (options_.vertex) {
            const ir::Function& function = definitionOf(module_, *options_.vertex);
            const std::vector<ir::Variable*>& parameters = function.parameters;
            hasCustomData_ = parameters.size() == 2 && parameters[1]->type == input_;
            if (parameters.size() != (hasCustomData_ ? 2U : 1U) || !isStruct(*parameters[0])) {
                failAt(function.place,
                       "a surface shader's vertex function must take (inout appdata_full v), or "
                       "that and (out Input o)");
            }
            appdata_ = parameters[0]->type;
            call = function.name + (hasCustomData_ ? "(v, custom)" : "(v)");
        }
        attribute("vertex");
        attribute("normal");
        if (writesNormal_) attribute("tangent");
        text_ += define("PLUMBLINE_APPDATA", appdata_ ? appdata_->text() : "appdata_full") +
                 define("PLUMBLINE_MODIFY_VERTEX", call);
    }

    /// Gives a member of Input the value that its semantic or its name asks for.
    void connect(const ir::Field& member) {
        const std::string& name = member.name;
        const std::string semantic = lowerCase(member.semantic);
        const auto receive = [&](const std::string& value) {
            receive_ += "IN." + name + " = " + value + "; ";
        };
        if (semantic == "color" || semantic == "color0") {
            interpolate(member, attribute("color"));
        } else if (semantic == "vface" || semantic == "sv_isfrontface") {
            receive(semantic == "vface" && member.type.scalar != ir::Scalar::Bool ? "facing"
                                                                                  : "facing > 0");
        } else if (name.starts_with("uv") && isUv(member)) {
            interpolate(member, uvOf(member));
        } else if (name == "worldPos") {
            receive(widened("i.worldPos", member));
        } else if (name == "viewDir") {
            receive(widened(writesNormal_ ? "mul(worldToTangent, viewDir)" : "viewDir", member));
        } else if (name == "worldNormal") {
            // With a normal of its own, the shader has to ask WorldNormalVector.
            if (!writesNormal_) receive(widened("i.worldNormal", member));
        } else if (name == "worldRefl" && writesNormal_) {
            receive(widened("-viewDir", member));
        } else if (name == "worldRefl") {
            interpolate(
                member,
                widened("reflect(-UnityWorldSpaceViewDir(o.worldPos), o.worldNormal)", member));
        } else if (name == "screenPos") {
            interpolate(member, "ComputeScreenPos(o.pos)");
        } else if (name.starts_with("internalSurfaceTtoW")) {
            if (writesNormal_)
                receive("transpose(worldToTangent)[" + name.substr(name.size() - 1) + "]");
        } else if (hasCustomData_) {
            interpolate(member, "custom." + name);
        }
    }

    static std::string widened(const std::string& vector, const ir::Field& member) {
        return member.type.size() == 4 ? "float4(" + vector + ", 0)" : vector;
    }

    /// Other names that begin with "uv" are the vertex function's to fill, if it fills any.
    bool isUv(const ir::Field& member) const {
        const bool namesTexture = member.name.find('_') <= 3;
        return member.type.is(Type::Kind::Vector) && (namesTexture || !hasCustomData_);
    }

    // "uv_MainTex" is the first set with that texture's tiling, and "uv2_MainTex" the second.
    std::string uvOf(const ir::Field& member) {
        const char digit = member.name[2];
        const bool isLaterSet = digit >= '2' && digit <= '4';
        const std::string set = attribute(
            isLaterSet ? std::string("texcoord") + static_cast<char>(digit - 1) : "texcoord");
        const std::string tiling = member.name.substr(isLaterSet ? 3 : 2) + "_ST";
        declareUniform("float4", tiling);
        const std::string uv = set + ".xy * " + tiling + ".xy + " + tiling + ".zw";
        const int size = member.type.size();
        return size <= 2
                   ? uv
                   : member.type.text() + "(" + uv + ", " + set + (size == 3 ? ".z)" : ".zw)");
    }

    void interpolate(const ir::Field& member, const std::string& value) {
        // Each has a semantic of its own, since a matrix or an array takes several indices.
        const std::string varying = "input" + std::to_string(++varyingCount_) + "_";
        std::string dimensions;
        Type type = member.type;
        for (; type.is(Type::Kind::Array); type = type.element())
            dimensions += "[" + std::to_string(type.length()) + "]";
        const std::string mode =
            member.interpolation == ir::Interpolation::Flat     ? "nointerpolation "
            : member.interpolation == ir::Interpolation::Linear ? "noperspective "
                                                                : "";
        varyings_ += (member.isCentroid ? "centroid " : "") + mode + type.text() + " " + varying +
                     dimensions + " : " + varying + "; ";
        send_ += "o." + varying + " = " + value + "; ";
        receive_ += "IN." + member.name + " = i." + varying + "; ";
    }

    void writeLighting() {
        Token name = options_.lighting;
        name.text = "Lighting" + name.text;
        const ir::Function& function = definitionOf(module_, name);
        const std::vector<ir::Variable*>& parameters = function.parameters;
        const bool takesGi = !parameters.empty() && parameters.back()->type.text() == "UnityGI";
        const std::size_t fewest = takesGi ? 2 : 3;
        if (parameters.size() != fewest && parameters.size() != fewest + 1) {
            failAt(function.place,
                   "a lighting function must take (surface, [viewDir,] UnityGI gi) or (surface, "
                   "lightDir, [viewDir,] atten)");
        }
        if (!(parameters[0]->type == output_)) {
            failAt(name.place, name.described() + " takes " + parameters[0]->type.described() +
                                   ", but " + options_.surface.described() + " fills " +
                                   output_.described());
        }
        const std::string view = parameters.size() > fewest ? "viewDir, " : "";
        text_ += define(
            "PLUMBLINE_LIGHTING",
            name.text + (takesGi ? "(o, " + view + "gi)" : "(o, lightDir, " + view + "atten)"));
        if (takesGi) {
            name.text += "_GI";
            text_ += define("PLUMBLINE_LIGHTING_GI", definitionOf(module_, name).name);
        } else {
            require(output_, "Albedo", options_.surface);
        }
        if (options_.halfAsView) text_ += define("PLUMBLINE_HALF_AS_VIEW");
        if (findField(output_, "Emission") != nullptr) text_ += define("PLUMBLINE_HAS_EMISSION");
        if (findField(output_, "Occlusion") != nullptr) text_ += define("PLUMBLINE_HAS_OCCLUSION");
    }

    void writeFinish() {
        if (options_.cutoff) {
            require(output_, "Alpha", options_.surface);
            declareUniform("half", options_.cutoff->text);
            text_ += define("PLUMBLINE_CUTOFF", options_.cutoff->text);
        }
        if (options_.finalColor) {
            const ir::Function& function = definitionOf(module_, *options_.finalColor);
            if (function.parameters.size() != 3) {
                failAt(function.place,
                       "a finalcolor function must take (Input IN, SurfaceOutput o, inout fixed4 "
                       "color)");
            }
            text_ += define("PLUMBLINE_FINAL_COLOR", function.name);
        }
        if (options_.hasFog) {
            text_ += define(options_.blending == Blending::DecalAdd ? "PLUMBLINE_FOG_TO_BLACK"
                                                                    : "PLUMBLINE_FOG");
        }
        if (options_.blending == Blending::Opaque && !options_.keepsAlpha)
            text_ += define("PLUMBLINE_OPAQUE");
    }

    const SurfaceOptions& options_;
    const ir::Module& module_;
    Type input_;
    Type output_;
    std::optional<Type> appdata_;
    bool writesNormal_ = false;
    bool hasCustomData_ = false;

    std::string text_;
    std::set<std::string> declared_;
    int varyingCount_ = 0;
    std::string varyings_;
    std::string send_;
    std::string receive_;
};

Tokens withPreamble(const ShaderPass& pass, const SurfaceOptions& options, bool writesNormal) {
    const bool isTransparent =
        options.blending == Blending::Fade || options.blending == Blending::Premultiplied;
    std::string text = pass.lightMode == "forwardbase"  ? "#pragma multi_compile_fwdbase\n"
                       : pass.lightMode == "forwardadd" ? "#pragma multi_compile_fwdadd\n"
                                                        : "#pragma multi_compile_shadowcaster\n";
    if (options.hasFog && !options.finalColor) text += "#pragma multi_compile_fog\n";
    if (!options.receivesShadows || isTransparent) text += "#pragma skip_variants SHADOWS_SCREEN\n";
    if (!options.hasAmbient) text += "#pragma skip_variants LIGHTPROBE_SH\n";
    if (options.blending == Blending::Fade) text += define("_ALPHABLEND_ON");
    if (options.blending == Blending::Premultiplied) text += define("_ALPHAPREMULTIPLY_ON");
    if (options.isPhysicallyBased()) text += define("PLUMBLINE_PHYSICALLY_BASED");
    if (writesNormal) text += define("PLUMBLINE_WRITES_NORMAL");
    Tokens code = generated(text + "#include \"SurfacePreamble.cginc\"\n");
    appendLines(code, pass.code);
    return code;
}

}  // namespace

Tokens withSurfaceStages(const ShaderPass& pass, const ModuleCompiler& compile) {
    const SurfaceOptions options = readSurfaceOptions(pass.code, pass.place);
    if (options.tessellation) {
        failAt(options.tessellation->place,
               "tessellation is not supported; remove \"tessellate\", and give the object a finer "
               "mesh");
    }
    const std::unique_ptr<const ir::Module> module = compile(withPreamble(pass, options, false));
    StageWriter writer(options, *module);
    Tokens code = withPreamble(pass, options, writer.writesNormal());
    appendLines(code, generated(writer.write()));
    return code;
}

}  // namespace plumbline

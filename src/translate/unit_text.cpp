#include "translate/unit_text.h"

#include <algorithm>

#include "translate/cpp_text.h"
#include "translate/printer.h"

namespace plumbline::translate {
namespace {

/// A long string as several literals, each of whole words.
std::string inPieces(const std::string& text) {
    constexpr std::size_t kPiece = 80;
    std::vector<std::string> pieces;
    for (std::size_t at = 0; at < text.size() || pieces.empty();) {
        const std::size_t space = text.rfind(' ', at + kPiece);
        const bool isLast = text.size() - at <= kPiece || space == std::string::npos || space <= at;
        const std::size_t end = isLast ? text.size() : space + 1;
        pieces.push_back(stringLiteral(text.substr(at, end - at)));
        at = end;
    }
    return joined(pieces, " ");
}

class UnitPrinter {
public:
    UnitPrinter(Unit& unit, const Heading& heading, std::vector<Switch> switches)
        : unit_(unit), heading_(heading), switches_(std::move(switches)) {
        name_ = freeName(unit.isForDebugger ? "Shader" : camelCase(heading.id, true));
        for (const PassItem& pass : unit.passes) passNames_.push_back(freeName(name_ + pass.name));
        for (Switch& one : switches_) {
            if (!one.declaration.empty()) one.name = freeName(one.name);
        }
    }

    std::string text() {
        // These show which switches are needed, so they are written first.
        Printer functions = printer(1);
        printFunctions(functions);
        Printer passes = printer(0);
        for (std::size_t i = 0; i < unit_.passes.size(); ++i)
            printPass(passes, unit_.passes[i], passNames_[i]);

        Printer members = printer(0);
        members.open("struct " + name_ + (unit_.discards ? " : Discards" : ""));
        printAbout(members);
        printMembers(members);
        return withUrpNames(opening() + members.text() + '\n' + functions.text() + "};\n\n" +
                            passes.text() + '\n' + registration() +
                            "\n\n}  // namespace plumbline::shaders::PL_BUILD\n");
    }

private:
    Printer printer(int depth) {
        Printer made(switches_, unit_.isForDebugger);
        made.indent(depth);
        return made;
    }

    std::string freeName(std::string wanted) {
        while (unit_.words.contains(wanted) || isReserved(wanted) || isLanguageFunction(wanted))
            wanted += '_';
        return *unit_.words.insert(wanted).first;
    }

    std::string opening() const {
        std::string text =
            commentText(" " + heading_.fileName + ", translated by Plumbline.") + '\n';
        if (!heading_.comments.empty()) text += "//\n";
        for (const Line& line : heading_.comments)
            text += (line.text.empty() ? "//" : line.text) + '\n';
        text += "#include <plumbline/shaderlab.h>\n\n";
        std::string macros;
        for (const std::string& word : unit_.words) {
            if (mayBeMacro(word)) macros += "#undef " + word + '\n';
        }
        if (!macros.empty())
            text += "// In case a system's header has these names as macros.\n" + macros + '\n';
        return text + "namespace plumbline::shaders::PL_BUILD {\n\n";
    }

    std::string registration() const {
        if (!unit_.isForDebugger)
            return wrapped("PLUMBLINE_PASSES(" + name_ + ", " + joined(passNames_) + ");");
        return "static const bool isOffered = offerToDebugger(kShaderInterfaceVersion, "
               "kernels::PL_BUILD::kPassKernels<" +
               passNames_[0] + ">);";
    }

    std::string withUrpNames(const std::string& marked) const {
        std::string text;
        for (std::size_t at = 0; at < marked.size(); ++at) {
            if (marked[at] != kUrpMark) {
                text += marked[at];
                continue;
            }
            const std::size_t end = marked.find_first_of("( &,>;", at);
            if (unit_.words.contains(marked.substr(at + 1, end - at - 1))) text += "urp::";
        }
        return text;
    }

    void printAbout(Printer& out) const {
        std::vector<std::string> fields = {".id = " + stringLiteral(heading_.id),
                                           ".summary = " + stringLiteral(unit_.file.name)};
        const Cull cull = unit_.file.defaultState(unit_.file.forward()).cull;
        if (cull != Cull::Back)
            fields.emplace_back(cull == Cull::Off ? ".cull = Cull::Off" : ".cull = Cull::Front");
        if (heading_.hasCorrectedVariant) fields.emplace_back(".hasCorrectedVariant = true");
        out.line("static constexpr About about = {" + joined(fields) + "};");
        if (unit_.file.queue != ShaderFile().queue)
            out.line("static constexpr int queue = " + std::to_string(unit_.file.queue) + ";");
        std::vector<std::string> fixed;
        for (const auto& [keyword, isOn] : heading_.fixedKeywords)
            fixed.push_back((isOn ? "" : "!") + keyword);
        if (fixed.empty()) return;
        out.line("// A material that changes one of these keywords is refused.");
        out.line("static constexpr const char* fixedKeywords = " + inPieces(joined(fixed, " ")) +
                 ";");
    }

    void printGroup(Printer& out, MemberItem::Group group) const {
        for (const MemberItem& member : unit_.members) {
            if (member.group != group) continue;
            for (Line line : member.lines) {
                if (!member.sampler.empty() && line.isCode()) {
                    std::vector<std::string> textures;
                    for (const std::string& name : unit_.sampled[member.sampler])
                        textures.push_back(stringLiteral(name));
                    line.text += ", {" + joined(textures) + "})";
                }
                out.line(line.code(), line.place, line.comment);
            }
        }
    }

    void printMembers(Printer& out) {
        out.blank();
        printGroup(out, MemberItem::Group::Property);
        printGroup(out, MemberItem::Group::Tiling);
        out.blank();
        for (const Switch& one : switches_) {
            if (one.isUsed && !one.declaration.empty())
                out.line("bool " + one.name + " = " + one.declaration + ";");
        }
        std::multimap<std::tuple<bool, std::string, int>, const StructItem*> inSourceOrder;
        for (const StructItem& item : unit_.structs) {
            const Place& place = item.place;
            inSourceOrder.insert(
                {{place.isEmbedded(), place.source ? place.source->path : "", place.line}, &item});
        }
        for (const auto& [place, item] : inSourceOrder) printStruct(out, *item);
        out.blank();
        printGroup(out, MemberItem::Group::Uniform);
        out.blank();
        printGroup(out, MemberItem::Group::Static);
    }

    // It has every variant's fields, and comes after their types.
    void printStruct(Printer& out, const StructItem& item) {
        if (!printedStructs_.insert(item.name).second) return;
        const Lines fields = item.fields.merged();
        for (const StructItem& other : unit_.structs) {
            const auto isOfIt = [&](const Line& field) { return mentions(field.type, other.name); };
            if (std::any_of(fields.begin(), fields.end(), isOfIt)) printStruct(out, other);
        }
        out.blank();
        printComments(out, item.comments);
        out.open("struct " + item.name);
        std::set<std::string> printed;
        for (const Line& field : fields) {
            if (field.kind == Line::Kind::Blank) {
                out.blank();
            } else if (!field.isCode() || printed.insert(field.name).second) {
                out.line(field.code(), {}, field.comment);
            }
        }
        out.close("};");
    }

    static void printComments(Printer& out, const Lines& comments) {
        for (const Line& line : comments)
            line.kind == Line::Kind::Blank ? out.blank() : out.line(line.text);
    }

    static void printFunction(Printer& out, const FunctionItem& item) {
        out.blank();
        printComments(out, item.comments);
        out.function(item.head(), item.place, item.body.merged(), item.body.variants(),
                     item.result != "void");
    }

    void printFunctions(Printer& out) const {
        std::vector<const FunctionItem*> all;
        for (const FunctionItem& item : unit_.functions) all.push_back(&item);
        std::stable_sort(all.begin(), all.end(), [](const FunctionItem* a, const FunctionItem* b) {
            return std::pair(a->isUnitys, a->order) < std::pair(b->isUnitys, b->order);
        });
        bool isAmongUnitys = false;
        for (const FunctionItem* item : all) {
            if (item->isUnitys && !std::exchange(isAmongUnitys, true)) {
                out.blank();
                out.line(
                    "// From Plumbline's stand-ins for Unity's includes, and from its intrinsics.");
            }
            printFunction(out, *item);
        }
    }

    static std::string aboutOf(const PassItem& pass) {
        static const std::map<std::string, std::string> modes = {{"forwardadd", "ForwardAdd"},
                                                                 {"vertex", "Vertex"}};
        const ShaderPass& source = *pass.source;
        std::vector<std::string> fields = {".name = " + stringLiteral(pass.name)};
        if (source.role == ShaderPass::Role::ShadowCaster) {
            fields.emplace_back(".lightMode = \"ShadowCaster\"");
        } else if (const auto mode = modes.find(source.lightMode); mode != modes.end()) {
            fields.push_back(".lightMode = " + stringLiteral(mode->second));
        }
        if (const std::string state = source.state.text(); !state.empty())
            fields.push_back(".state = " + inPieces(state));
        if (source.pipeline == Pipeline::BuiltIn) fields.emplace_back(".isBuiltInPipeline = true");
        if (source.role == ShaderPass::Role::Grab)
            fields.push_back(".grabs = " + stringLiteral(source.grabName));
        if (!pass.refusal.empty()) fields.push_back(".refusal = " + inPieces(pass.refusal));
        return joined(fields);
    }

    void printPass(Printer& out, const PassItem& pass, const std::string& name) {
        out.blank();
        out.open("struct " + name + " : " + name_);
        out.line("static constexpr PassAbout pass = {" + aboutOf(pass) + "};");
        if (pass.variants.none()) return out.close("};");
        if (unit_.isForDebugger) out.line("static constexpr bool choosesItsStop = true;");
        if (pass.maxVertexCount > 0)
            out.line("static constexpr int maxVertexCount = " +
                     std::to_string(pass.maxVertexCount) + ";");
        if (pass.usesCoverage) out.line("Coverage svCoverage;");
        out.line("PL_VARYINGS(" + joined(pass.varyings) + ")");
        out.blank();
        const auto say = [&](const std::string& what, const VariantSet& where,
                             const VariantSet& among) {
            if (where.none()) return;
            out.line("bool " + what + "() const { return " +
                     conditionFor(where, among & ~where, switches_) + "; }");
        };
        say("discards", pass.discards, pass.variants);
        say("writesDepth", pass.writesDepth, pass.variants);
        say("isRefused", pass.refused, pass.variants);
        for (const FunctionItem& stage : pass.stages) printFunction(out, stage);
        out.close("};");
    }

    Unit& unit_;
    const Heading& heading_;
    std::vector<Switch> switches_;
    std::string name_;
    std::vector<std::string> passNames_;
    std::set<std::string> printedStructs_;
};

}  // namespace

std::string textOf(Unit& unit, const Heading& heading, std::vector<Switch> switches) {
    return UnitPrinter(unit, heading, std::move(switches)).text();
}

}  // namespace plumbline::translate

#include "gpu/program/stage_source.h"

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "gpu/program/code_rewrite.h"

namespace plumbline::gpu {
namespace {

/// Finds declarations by the names that code mentions. A local variable that hides a global one
/// brings that in too, which does no harm.
class Worklist {
public:
    explicit Worklist(const Declarations& declarations) : declarations_(declarations) {}

    /// `user` is the index of the declaration that mentions it, which cannot mean a later one.
    void addName(const std::string& name, std::size_t user = SIZE_MAX) {
        const std::vector<std::size_t>& found = declarations_.named(name);
        if (found.empty() || found.front() > user || !names_.insert(name).second) return;
        pending_.insert(pending_.end(), found.begin(), found.end());
    }

    void addNamesIn(TokenSpan code, std::size_t user = SIZE_MAX) {
        for (std::size_t i = 0; i < code.size(); ++i) {
            if (code[i].isName() && (i == 0 || !code[i - 1].is("."))) addName(code[i].text, user);
        }
    }

    std::optional<std::size_t> next() {
        if (pending_.empty()) return std::nullopt;
        const std::size_t index = pending_.back();
        pending_.pop_back();
        return index;
    }

    bool hasSeen(const std::string& name) const { return names_.contains(name); }

private:
    const Declarations& declarations_;
    std::set<std::string> names_;
    std::vector<std::size_t> pending_;
};

class LineWriter {
public:
    explicit LineWriter(StageSource& source) : source_(source) {}

    void write(TokenSpan tokens) {
        for (const Token& token : tokens) {
            moveTo(token.place);
            source_.text += token.text;
            source_.text += ' ';
        }
    }

private:
    void moveTo(const Place& place) {
        const bool sameFile = place.source == last_.source;
        if (sameFile && place.line == last_.line) return;
        source_.text += '\n';
        if (!sameFile || place.line != last_.line + 1) {
            std::vector<std::string>& files = source_.files;
            const auto index =
                std::find(files.begin(), files.end(), place.source->path) - files.begin();
            if (index == std::ssize(files)) files.push_back(place.source->path);
            source_.text +=
                "#line " + std::to_string(place.line) + " \"" + std::to_string(index) + "\"\n";
        }
        last_ = place;
    }

    StageSource& source_;
    Place last_;
};

bool takesStream(const Declaration& declaration) {
    return std::any_of(declaration.members.begin(), declaration.members.end(),
                       [](const Variable& member) { return member.type == "TriangleStream"; });
}

/// The members of the cbuffer, in the order of their offsets, as the compiler wants them.
std::string constantsSeenBy(const Worklist& worklist, const ProgramInputs& inputs) {
    std::string members;
    for (const Uniform& uniform : inputs.uniforms()) {
        if (worklist.hasSeen(uniform.name.text)) members += uniform.declaration();
    }
    return members;
}

}  // namespace

StageSource writeStageSource(const Declarations& declarations, const EntryPoint& entry,
                             const Place& place, bool exact, ProgramInputs& inputs) {
    const Tokens main = tokensAt(place, entry.main);
    Tokens streamFunctions = tokensAt(place, entry.streamFunctions);
    Worklist worklist(declarations);
    worklist.addNamesIn(main);
    worklist.addNamesIn(streamFunctions);
    // The SPIR-V rewrite calls these, though the text does not.
    for (const Declaration& declaration : declarations.all()) {
        const std::string& name = declaration.variable().name.text;
        if (name.starts_with("plExact")) worklist.addName(name);
    }

    std::map<std::size_t, Tokens> reached;
    while (const std::optional<std::size_t> index = worklist.next()) {
        if (reached.contains(*index)) continue;
        const Declaration& declaration = declarations.all()[*index];
        const Variable& variable = declaration.variable();
        reached[*index] =
            declaration.kind == Declaration::Kind::Uniform
                ? tokensAt(variable.name.place, inputs.declare(variable))
                : rewriteDeclaration(declaration, declarations, {exact, entry.streamType});
        worklist.addNamesIn(reached[*index], *index);
    }

    StageSource source = {ProgramInputs::blocks(constantsSeenBy(worklist, inputs)), {}};
    LineWriter writer(source);
    for (const auto& [index, code] : reached) {
        if (takesStream(declarations.all()[index])) {
            writer.write(std::exchange(streamFunctions, {}));
        }
        writer.write(code);
    }
    writer.write(main);
    source.text += '\n';
    return source;
}

bool reaches(const Declarations& declarations, const std::string& root, const std::string& name) {
    Worklist worklist(declarations);
    worklist.addName(root);
    while (const std::optional<std::size_t> index = worklist.next()) {
        worklist.addNamesIn(declarations.all()[*index].body, *index);
    }
    return worklist.hasSeen(name);
}

}  // namespace plumbline::gpu

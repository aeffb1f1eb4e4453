#include "translate/printer.h"

#include <algorithm>
#include <set>

#include "plumbline/base/files.h"
#include "translate/cpp_text.h"

namespace plumbline::translate {
namespace {

using LineKind = Line::Kind;

constexpr std::size_t kWidth = 100;

std::string lineDirective(const Place& place) {
    if (!place.source) return "#line 1 \"" + std::string(kEmbeddedFolder) + "stages\"\n";
    std::string path = place.source->path;
    if (!place.isEmbedded()) {
        const std::filesystem::path written(std::u8string(path.begin(), path.end()));
        path = toUtf8(std::filesystem::absolute(written));
    }
    return "#line " + std::to_string(std::max(place.line, 1)) + " " + stringLiteral(path) + "\n";
}

/// Comments go with the code after them, and a preamble with all.
void settleVariants(Lines& lines, const VariantSet& variants) {
    VariantSet following = variants;
    for (std::size_t i = lines.size(); i-- > 0;) {
        Line& line = lines[i];
        if (line.kind == LineKind::Preamble) line.variants = variants;
        if (!line.isCode()) line.variants = following;
        following = line.variants;
    }
}

std::vector<Lines> runsOfEqualVariants(Lines lines) {
    std::vector<Lines> runs;
    for (Line& line : lines) {
        if (runs.empty() || runs.back()[0].variants != line.variants) runs.emplace_back();
        runs.back().push_back(std::move(line));
    }
    return runs;
}

/// Every other type starts as zeros by itself.
bool isScalar(const std::string& type) {
    static const std::set<std::string> names = {"Float", "Int", "Uint",     "Bool",
                                                "float", "int", "unsigned", "bool"};
    return names.contains(type);
}

/// A variable that outlives the `if` around its declaration is declared before that, and assigned
/// to inside it. Returns such declarations of `run`, but for those in `hoisted` already.
Lines hoistDeclarations(Lines& run, const std::vector<Lines>& runs,
                        std::set<std::string>& hoisted) {
    const auto isUsedElsewhere = [&](const std::string& name) {
        return std::any_of(runs.begin(), runs.end(), [&](const Lines& other) {
            return &other != &run && std::any_of(other.begin(), other.end(), [&](const Line& line) {
                return line.mentions(name);
            });
        });
    };
    Lines declarations;
    for (Line& line : run) {
        if (line.kind != LineKind::Declaration) continue;
        if (!hoisted.contains(line.name) && !isUsedElsewhere(line.name)) continue;
        if (hoisted.insert(line.name).second) {
            Line& bare = declarations.emplace_back(Line{.kind = LineKind::Declaration,
                                                        .text = isScalar(line.type) ? "{}" : "",
                                                        .type = line.type,
                                                        .name = line.name});
            bare.isRead = line.isRead;
        }
        line.kind = line.text.empty() ? LineKind::Blank : LineKind::Statement;
        line.text = line.name + " = " + line.text + ";";
    }
    return declarations;
}

bool hasCode(const Lines& lines) {
    return std::any_of(lines.begin(), lines.end(), [](const Line& line) { return line.isCode(); });
}

bool isBranch(const Line& line) {
    return line.kind == LineKind::Block &&
           (line.text.starts_with("if (") || line.text.starts_with("PL_IF ("));
}

/// Its one statement, if it is no more than that.
const Line* onlyStatement(const Lines& lines, const VariantSet& variants) {
    const bool isOne =
        lines.size() == 1 && lines[0].kind <= LineKind::Return && lines[0].variants == variants;
    return isOne ? lines.data() : nullptr;
}

}  // namespace

void Printer::line(const std::string& code, const Place& place, const std::string& comment) {
    if (std::exchange(wantsBlank_, false) && !isAtStart_) text_ += '\n';
    isAtStart_ = false;
    lastPlace_ = place;
    const std::string margin(std::size_t{4} * depth_, ' ');
    if (isForDebugger_) {
        text_ += lineDirective(place) + margin + code + '\n';
    } else if (code.starts_with("//")) {
        text_ += margin + code + '\n';
    } else if (comment.empty()) {
        text_ += wrapped(margin + code) + '\n';
    } else if (margin.size() + code.size() + 2 + comment.size() <= kWidth) {
        text_ += margin + code + "  " + comment + '\n';
    } else {
        text_ += margin + comment + '\n' + wrapped(margin + code) + '\n';
    }
}

void Printer::open(const std::string& code, const Place& place, const std::string& comment) {
    line(code.empty() ? "{" : code + " {", place, comment);
    ++depth_;
    isAtStart_ = true;
}

void Printer::close(const std::string& code) {
    --depth_;
    wantsBlank_ = false;
    line(code, lastPlace_);
}

void Printer::function(const std::string& head, const Place& place, const Lines& body,
                       const VariantSet& variants, bool hasResult) {
    const Line* only = onlyStatement(body, variants);
    const std::string whole = head + (only != nullptr ? " { " + only->text + " }" : " {}");
    if ((body.empty() || (only != nullptr && only->comment.empty())) && !isForDebugger_ &&
        std::size_t{4} * depth_ + whole.size() <= kWidth) {
        return line(whole);
    }
    open(head, place);
    if (!lines(body, variants) && hasResult) line("return {};", lastPlace_);
    close();
}

bool Printer::lines(Lines all, const VariantSet& variants) {
    settleVariants(all, variants);
    std::vector<Lines> runs = runsOfEqualVariants(std::move(all));
    std::set<std::string> hoisted;
    bool returns = false;
    for (auto run = runs.begin(); run != runs.end();) {
        if (run->front().variants == variants) {
            for (const Line& one : *run++) returns |= print(one);
            continue;
        }
        // Runs that no variant shares are the sides of one choice.
        if (run->front().kind == LineKind::Blank) blank();
        const auto first = run;
        for (VariantSet taken; run != runs.end() && (run->front().variants & taken).none(); ++run) {
            taken |= run->front().variants;
            for (const Line& bare : hoistDeclarations(*run, runs, hoisted)) print(bare);
        }
        returns |= printChoice({first, run}, variants);
    }
    return returns;
}

bool Printer::printChoice(std::vector<Lines> runs, VariantSet variants) {
    std::erase_if(runs, [](const Lines& run) { return !hasCode(run); });
    if (runs.empty()) return false;
    const auto conditionOf = [&](const Lines& run) {
        return conditionFor(run[0].variants, variants & ~run[0].variants, switches_);
    };
    // What a keyword turns on reads best first.
    if (runs.size() == 2 && conditionOf(runs[0]).find('!') != std::string::npos)
        std::swap(runs[0], runs[1]);
    if (runs.size() == 1) {
        const std::string head = "if (" + conditionOf(runs[0]) + ")";
        const VariantSet own = runs[0][0].variants;
        if (runs[0][0].kind == LineKind::Blank) runs[0].erase(runs[0].begin());
        print({.kind = LineKind::Block, .text = head, .body = std::move(runs[0]), .variants = own});
        return false;
    }

    bool returns = true;
    for (Lines& run : runs) {
        const VariantSet own = run[0].variants;
        const bool isFirst = &run == runs.data();
        depth_ -= isFirst ? 0 : 1;
        wantsBlank_ &= isFirst;
        open(own == variants ? "} else"
                             : (isFirst ? "if (" : "} else if (") + conditionOf(run) + ")");
        returns &= lines(std::move(run), own);
        variants &= ~own;
    }
    close();
    return returns && variants.none();
}

bool Printer::print(const Line& one) {
    if (one.kind == LineKind::Block) return printBlock(one, "");
    if (one.kind == LineKind::Blank) {
        blank();
    } else if (one.isCode() || !isForDebugger_) {
        line(one.code(), one.place, one.comment);
    }
    return one.kind == LineKind::Return;
}

bool Printer::printBlock(const Line& block, const std::string& before) {
    const Line* only = onlyStatement(block.body, block.variants);
    if (only != nullptr && isBranch(block) && before.empty() && block.otherwise.empty() &&
        !isForDebugger_ && (block.comment.empty() || only->comment.empty()) &&
        std::size_t{4} * depth_ + block.text.size() + only->text.size() < kWidth &&
        block.text.starts_with("if")) {
        line(block.text + " " + only->text, block.place, block.comment + only->comment);
        return false;
    }
    open(before + block.text, block.place, block.comment);
    bool returns = lines(block.body, block.variants);
    if (block.otherwise.empty()) {
        // A loop's brace runs as the loop ends, and `next` must not show its last statement then.
        if (!isBranch(block) && !block.text.empty()) lastPlace_ = block.place;
        close();
        return returns && block.text.empty();
    }
    --depth_;
    wantsBlank_ = false;
    const Line& next = block.otherwise[0];
    if (block.otherwise.size() == 1 && isBranch(next) && next.variants == block.variants &&
        !isForDebugger_) {
        return printBlock(next, "} else ") && returns;
    }
    open("} else", lastPlace_);
    returns &= lines(block.otherwise, block.variants);
    close();
    return returns;
}

}  // namespace plumbline::translate

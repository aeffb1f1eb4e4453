#include "translate/lines.h"

#include <algorithm>

#include "translate/cpp_text.h"

namespace plumbline::translate {
namespace {

/// What matching the two is worth, or 0 if they differ.
int likeness(const Line& a, const Line& b) {
    if (a.kind != b.kind || a.text != b.text || a.name != b.name || a.type != b.type) return 0;
    return a.kind == Line::Kind::Preamble ? 1 << 16 : a.isCode() ? 8 : 1;
}

void mark(Line& line, const VariantSet& variants) {
    line.variants = variants;
    for (Line& inner : line.body) mark(inner, variants);
    for (Line& inner : line.otherwise) mark(inner, variants);
}

/// Along the longest common subsequence.
void merge(Lines& into, const Lines& from, const VariantSet& variants) {
    const std::size_t width = from.size() + 1;
    std::vector<int> best((into.size() + 1) * width);
    const auto rest = [&](std::size_t i, std::size_t j) -> int& { return best[i * width + j]; };
    for (std::size_t i = into.size(); i-- > 0;) {
        for (std::size_t j = from.size(); j-- > 0;) {
            const int worth = likeness(into[i], from[j]);
            rest(i, j) = std::max({rest(i + 1, j), rest(i, j + 1), worth + rest(i + 1, j + 1)});
        }
    }

    Lines both;
    for (std::size_t i = 0, j = 0; i < into.size() || j < from.size();) {
        const int worth = i < into.size() && j < from.size() ? likeness(into[i], from[j]) : 0;
        if (worth > 0 && rest(i, j) == worth + rest(i + 1, j + 1)) {
            Line& line = both.emplace_back(std::move(into[i++]));
            const Line& same = from[j++];
            line.variants |= variants;
            line.isConst &= same.isConst;
            line.isRead |= same.isRead;
            merge(line.body, same.body, variants);
            merge(line.otherwise, same.otherwise, variants);
        } else if (i < into.size() && (j == from.size() || rest(i, j) == rest(i + 1, j))) {
            both.push_back(std::move(into[i++]));
        } else {
            mark(both.emplace_back(from[j++]), variants);
        }
    }
    into = std::move(both);
}

}  // namespace

std::string Line::code() const {
    if (kind != Kind::Declaration) return text;
    return std::string(isRead ? "" : "[[maybe_unused]] ") + (isConst ? "const " : "") + type + " " +
           name + (text.empty() ? "" : " = " + text) + ";";
}

bool Line::mentions(const std::string& word) const {
    const auto inside = [&](const Lines& lines) {
        return std::any_of(lines.begin(), lines.end(),
                           [&](const Line& line) { return line.mentions(word); });
    };
    return isCode() &&
           (name == word || translate::mentions(text, word) || inside(body) || inside(otherwise));
}

std::string inOneLine(const Lines& lines) {
    std::string text;
    for (const Line& line : lines) {
        if (!line.isCode()) continue;
        text += line.code() + " ";
        if (line.kind == Line::Kind::Block) text += "{ " + inOneLine(line.body) + "} ";
        if (!line.otherwise.empty()) text += "else { " + inOneLine(line.otherwise) + "} ";
    }
    return text;
}

void Versions::add(Lines lines, std::size_t variant) {
    const auto [entry, isNew] = byCode_.try_emplace(inOneLine(lines), versions_.size());
    if (isNew) versions_.push_back({std::move(lines), {}});
    versions_[entry->second].variants.set(variant);
}

Lines Versions::merged() const {
    Lines all;
    for (const Version& version : versions_) merge(all, version.lines, version.variants);
    return all;
}

VariantSet Versions::variants() const {
    VariantSet all;
    for (const Version& version : versions_) all |= version.variants;
    return all;
}

std::string Versions::fingerprint() const {
    std::string text;
    for (const auto& [code, index] : byCode_) text += code;
    return text;
}

}  // namespace plumbline::translate

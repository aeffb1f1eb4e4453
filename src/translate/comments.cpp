#include "translate/comments.h"

#include <algorithm>

#include "translate/cpp_text.h"

namespace plumbline::translate {
namespace {

using SplitLine = SplitSources::SplitLine;

std::vector<SplitLine> split(std::string_view text) {
    enum class In { Code, String, LineComment, BlockComment };
    std::vector<SplitLine> lines(1);
    In in = In::Code;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const std::string_view two = text.substr(at, 2);
        SplitLine& line = lines.back();
        line.text += c;
        if (c == '\n') {
            const bool continues = in == In::LineComment && text[at - 1] == '\\';
            if (in != In::BlockComment && !continues) in = In::Code;
            lines.emplace_back().hasComment = in != In::Code;
        } else if (in == In::Code && (two == "//" || two == "/*")) {
            in = two == "//" ? In::LineComment : In::BlockComment;
            line.hasComment = true;
            ++at;
        } else if (in == In::BlockComment && two == "*/") {
            in = In::Code;
            ++at;
        } else if (in >= In::LineComment) {
            // The lines after a comment's first lose their indentation.
            const bool isIndent = (c == ' ' || c == '\t') && line.comment == " ";
            if (!isIndent || in == In::LineComment) line.comment += c;
        } else if (c != ' ' && c != '\t') {
            line.code += c;
            if (c == '"') in = in == In::Code ? In::String : In::Code;
        }
    }
    return lines;
}

Line lineFor(const SplitLine& line) {
    if (!line.hasComment) return {Line::Kind::Blank};
    return {Line::Kind::Comment, commentText(line.comment)};
}

}  // namespace

const std::vector<SplitLine>& SplitSources::linesOf(const Place& place) {
    const auto [entry, isNew] = files_.try_emplace(place.source ? place.source->path : "");
    if (isNew && place.source) entry->second = split(place.source->text);
    return entry->second;
}

bool Comments::take(const Place& place, int line) {
    return taken_.emplace(place.source.get(), line).second;
}

Lines Comments::above(const Place& place) {
    const std::vector<SplitLine>& lines = sources_.linesOf(place);
    Lines found;
    if (place.line > std::ssize(lines) || !take(place, -place.line)) return found;
    for (int number = place.line - 1; number >= 1; --number) {
        const SplitLine& line = lines[number - 1];
        // An attribute or a directive belongs to the code below it, and a brace to none.
        const bool isAttribute = line.code.starts_with('[') && line.code.ends_with(']');
        const bool goesOn = line.code.empty() || isAttribute || line.code.starts_with('#');
        if (line.code.find(';') != std::string::npos) break;
        if ((line.code.empty() || line.hasComment) && take(place, number)) {
            found.push_back(lineFor(line));
        }
        if (!goesOn) break;
    }
    std::reverse(found.begin(), found.end());
    return found;
}

Lines Comments::aboveWord(Place place, std::string_view word) {
    const std::vector<SplitLine>& lines = sources_.linesOf(place);
    if (place.line > std::ssize(lines)) return {};
    while (place.line >= 1 && lines[place.line - 1].code.find(word) == std::string::npos) {
        --place.line;
    }
    return above(place);
}

std::string Comments::beside(const Place& place, int lastLine) {
    const std::vector<SplitLine>& lines = sources_.linesOf(place);
    std::string text;
    const int last = std::min(std::max(place.line, lastLine), static_cast<int>(lines.size()));
    for (int number = std::max(place.line, 1); number <= last; ++number) {
        if (take(place, number)) text += lines[number - 1].comment;
    }
    return text.empty() ? "" : commentText(text);
}

Lines Comments::beforeBrace(const Place& place) {
    const std::vector<SplitLine>& lines = sources_.linesOf(place);
    Place brace = {place.source, place.line + 1};
    while (brace.line <= std::ssize(lines) && lines[brace.line - 1].code.empty()) ++brace.line;
    const bool closes =
        brace.line <= std::ssize(lines) && lines[brace.line - 1].code.starts_with('}');
    return closes ? above(brace) : Lines();
}

}  // namespace plumbline::translate

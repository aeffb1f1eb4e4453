#include "cli/skip_list.h"

#include <algorithm>
#include <span>
#include <utility>

#include "base/printable.h"
#include "base/text.h"
#include "cli/unity_folders.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::cli {
namespace {

using Names = std::vector<std::string>;

std::string trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return std::string(text.substr(0, text.find_last_not_of(" \t") + 1));
}

Names namesIn(std::string_view path, std::string_view separators) {
    Names names;
    for (std::size_t start = 0; start < path.size();) {
        const std::size_t end = std::min(path.find_first_of(separators, start), path.size());
        const std::string_view name = path.substr(start, end - start);
        if (!name.empty() && name != "." && name != "..") names.emplace_back(name);
        start = end + 1;
    }
    return names;
}

Names charactersOf(std::string_view name) {
    Names characters;
    for (std::size_t at = 0; at < name.size(); at += characters.back().size()) {
        characters.emplace_back(name.substr(at, std::max<std::size_t>(utf8Length(name, at), 1)));
    }
    return characters;
}

/// `any` in the pattern stands for any run of items. Only the latest one is ever tried again, which
/// is enough, and keeps the time to the product of the two lengths.
template <class Fits>
bool matchesRun(std::span<const std::string> pattern, std::span<const std::string> items,
                std::string_view any, const Fits& fits) {
    std::size_t next = 0;
    std::optional<std::pair<std::size_t, std::size_t>> retry;
    for (std::size_t item = 0; item < items.size();) {
        if (next < pattern.size() && pattern[next] == any) {
            retry = {++next, item};
        } else if (next < pattern.size() && fits(pattern[next], items[item])) {
            ++next;
            ++item;
        } else if (retry) {
            next = retry->first;
            item = ++retry->second;
        } else {
            return false;
        }
    }
    while (next < pattern.size() && pattern[next] == any) ++next;
    return next == pattern.size();
}

bool hasWildcard(const std::string& name) { return name.find_first_of("*?") != name.npos; }

bool matchesName(const std::string& pattern, const std::string& name) {
    if (!hasWildcard(pattern)) return pattern == name;
    return matchesRun(charactersOf(pattern), charactersOf(name), "*",
                      [](const auto& wanted, const auto& character) {
                          return wanted == "?" || wanted == character;
                      });
}

struct SplitPath {
    Names names;
    /// The names before this one lead to the project or the working folder. They differ between
    /// machines, so an entry such as "build" must not match them.
    std::size_t firstOwn = 0;
};

SplitPath split(const std::filesystem::path& file) {
    const std::filesystem::path absolute = plainAbsolute(file);
    SplitPath path = {namesIn(toUtf8(absolute), "/")};
    const Names here = namesIn(toUtf8(plainAbsolute(".")), "/");
    path.firstOwn = static_cast<std::size_t>(
        std::mismatch(here.begin(), here.end(), path.names.begin(), path.names.end()).first -
        here.begin());
    if (const auto project = projectOf(absolute)) {
        const std::size_t depth = namesIn(toUtf8(*project), "/").size();
        path.firstOwn = path.firstOwn == here.size() ? std::min(path.firstOwn, depth) : depth;
    }
    return path;
}

}  // namespace

void SkipList::declare(Options& options) {
    options.value("--skip", "PATTERN",
                  "Leave out a file or folder, and count it as skipped; *, ? and ** are wildcards; "
                  "may be repeated",
                  [this](const std::string& text) {
                      add({text, "--skip", ""});
                  });
    options.value("--skip-list", "FILE",
                  "Read a --skip pattern from each line of a file; # starts a comment",
                  [this](const std::string& file) { read(pathFromUtf8(file)); });
}

void SkipList::add(Entry entry) {
    Names names = namesIn(entry.text, "/\\");
    if (names.empty()) {
        throw InputError((entry.place == "--skip" ? "" : entry.place + ": ") + "expected a file, " +
                         "a folder or a pattern, not " + inQuotes(entry.text));
    }
    if (hasWildcard(entry.text)) {
        names.insert(names.begin(), "**");
        patterns_.emplace_back(std::move(names), entries_.size());
    } else {
        plain_.emplace(std::move(names), entries_.size());
    }
    entries_.push_back(std::move(entry));
}

// Importers make names such as "Material #25", so a comment after an entry needs a space on each
// side of its mark. A comment on its own line applies to the entries up to the next empty line.
void SkipList::read(const std::filesystem::path& file) {
    const std::string text = readTextFile(file);
    std::string heading;
    bool wasComment = false;
    int number = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        std::string line = trimmed(std::string_view(text).substr(start, end - start));
        std::replace(line.begin(), line.end(), '\t', ' ');
        start = end + 1;
        const std::string place = pathText(file) + ":" + std::to_string(++number);
        const bool isComment = line.starts_with('#');
        if (isComment) {
            if (!wasComment) heading.clear();
            heading = trimmed(heading.append(" ").append(trimmed(line.substr(1))));
        } else if (line.empty()) {
            heading.clear();
        } else {
            const std::size_t mark = line.find(" # ");
            std::string entry = trimmed(line.substr(0, mark));
            if (entry.find(kStrayCharacter) != entry.npos) {
                throw InputError(place + ": " + std::string(kStrayAdvice));
            }
            if (entry.size() > 1 && entry.starts_with('"') && entry.ends_with('"')) {
                entry = entry.substr(1, entry.size() - 2);
            }
            add({entry, place, mark == line.npos ? heading : trimmed(line.substr(mark + 3))});
        }
        wasComment = isComment;
    }
}

std::optional<std::string> SkipList::reasonToSkip(const std::filesystem::path& file) {
    if (entries_.empty()) return std::nullopt;
    const SplitPath path = split(file);
    std::size_t first = entries_.size();
    const auto note = [&](std::size_t index) {
        if (!std::exchange(entries_[index].hasMatched, true)) ++matched_;
        first = std::min(first, index);
    };
    for (std::size_t end = path.firstOwn + 1; end <= path.names.size(); ++end) {
        const auto names = std::span(path.names).first(end);
        for (auto start = names.begin(); start != names.end(); ++start) {
            auto [at, stop] = plain_.equal_range(Names(start, names.end()));
            for (; at != stop; ++at) note(at->second);
        }
        for (const auto& [pattern, index] : patterns_) {
            if (matchesRun(pattern, names, "**", matchesName)) note(index);
        }
    }
    if (first == entries_.size()) return std::nullopt;
    const Entry& entry = entries_[first];
    return entry.place + ": " + printable(entry.comment.empty() ? entry.text : entry.comment);
}

std::vector<std::string> SkipList::unmatched() const {
    std::vector<std::string> messages;
    for (const Entry& entry : entries_) {
        if (entry.hasMatched) continue;
        messages.push_back(entry.place + ": " + inQuotes(entry.text) +
                           " matches no file; correct it or remove it");
    }
    return messages;
}

std::string skipEntryFor(const std::filesystem::path& file) {
    const SplitPath path = split(file);
    std::string entry;
    for (const std::string& name : std::span(path.names).subspan(path.firstOwn)) {
        if (!entry.empty()) entry += '/';
        for (const std::string& character : charactersOf(name)) {
            // What a line cannot hold, or would read as something else, is left to a wildcard.
            const bool isMisread = character == "\\" || character == "*" || character == "\"" ||
                                   character == kStrayCharacter ||
                                   (entry.empty() && (character == "#" || character == " ")) ||
                                   (entry.ends_with(" #") && character == " ");
            entry += isMisread || printable(character) != character ? "?" : character;
        }
    }
    return entry;
}

}  // namespace plumbline::cli

// The author's comments, found again in the source by the places of the code beside them.
#pragma once

#include <set>

#include "translate/lines.h"

namespace plumbline::translate {

/// Each file's lines, split into code and comment.
class SplitSources {
public:
    struct SplitLine {
        std::string text;
        std::string code;  ///< Without spaces.
        std::string comment;
        bool hasComment = false;
    };

    /// The first is line 1.
    const std::vector<SplitLine>& linesOf(const Place& place);

private:
    std::map<std::string, std::vector<SplitLine>> files_;
};

/// Gives each comment out once.
class Comments {
public:
    explicit Comments(SplitSources& sources) : sources_(sources) {}

    /// The comments and blank lines since the code before.
    Lines above(const Place& place);
    /// The same for the nearest line at or above `place` that has the word.
    Lines aboveWord(Place place, std::string_view word);
    /// Those at the ends of the lines from the place's to `lastLine`, as one.
    std::string beside(const Place& place, int lastLine = 0);
    /// Those between the place's line and a closing brace that follows it.
    Lines beforeBrace(const Place& place);

private:
    bool take(const Place& place, int line);

    SplitSources& sources_;
    std::set<std::pair<const SourceName*, int>> taken_;
};

}  // namespace plumbline::translate

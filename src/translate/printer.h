// Lines to text. Those that only some variants have go under an `if` on the keywords.
#pragma once

#include "translate/conditions.h"

namespace plumbline::translate {

class Printer {
public:
    /// For a debugger, each line has a #line, and none is broken.
    Printer(std::vector<Switch>& switches, bool isForDebugger)
        : switches_(switches), isForDebugger_(isForDebugger) {}

    void line(const std::string& code, const Place& place = {}, const std::string& comment = "");
    /// One at most, and none at the start of a block.
    void blank() { wantsBlank_ = true; }
    void open(const std::string& code, const Place& place = {}, const std::string& comment = "");
    void close(const std::string& code = "}");

    /// `variants` are those that come to these lines. Returns whether they surely return.
    bool lines(Lines all, const VariantSet& variants);
    void function(const std::string& head, const Place& place, const Lines& body,
                  const VariantSet& variants, bool hasResult);

    void indent(int levels) { depth_ += levels; }
    const std::string& text() const { return text_; }

private:
    bool print(const Line& one);
    bool printBlock(const Line& block, const std::string& before);
    bool printChoice(std::vector<Lines> runs, VariantSet variants);

    std::vector<Switch>& switches_;
    bool isForDebugger_;
    std::string text_;
    int depth_ = 0;
    bool wantsBlank_ = false;
    bool isAtStart_ = true;
    Place lastPlace_;
};

}  // namespace plumbline::translate

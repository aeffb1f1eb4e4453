// ShaderLab's words for render state, with the numbers that Unity's enums give them.
#pragma once

#include <map>
#include <string>

namespace plumbline::state_words {

using Words = std::map<std::string, int>;

inline const Words kSwitches = {{"Off", 0}, {"False", 0}, {"On", 1}, {"True", 1}};
inline const Words kCullModes = {{"Off", 0}, {"False", 0}, {"Front", 1}, {"Back", 2}};
inline const Words kComparisons = {{"Off", 0},     {"False", 0},    {"Never", 1},  {"Less", 2},
                                   {"Equal", 3},   {"LEqual", 4},   {"On", 4},     {"True", 4},
                                   {"Greater", 5}, {"NotEqual", 6}, {"GEqual", 7}, {"Always", 8}};
inline const Words kBlendFactors = {{"Zero", 0},
                                    {"One", 1},
                                    {"DstColor", 2},
                                    {"SrcColor", 3},
                                    {"OneMinusDstColor", 4},
                                    {"SrcAlpha", 5},
                                    {"OneMinusSrcColor", 6},
                                    {"DstAlpha", 7},
                                    {"OneMinusDstAlpha", 8},
                                    {"SrcAlphaSaturate", 9},
                                    {"OneMinusSrcAlpha", 10}};
inline const Words kBlendOps = {{"Add", 0}, {"Sub", 1}, {"RevSub", 2}, {"Min", 3}, {"Max", 4}};
inline const Words kStencilOps = {{"Keep", 0},    {"Zero", 1},   {"Replace", 2},  {"IncrSat", 3},
                                  {"DecrSat", 4}, {"Invert", 5}, {"IncrWrap", 6}, {"DecrWrap", 7}};

}  // namespace plumbline::state_words

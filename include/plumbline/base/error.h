// The library reports failure by throwing one of these. It never prints and never exits.
#pragma once

#include <stdexcept>

namespace plumbline {

/// `what()` is ready to show: it names the file, the place and the way out.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A scene, file or argument is wrong. The program exits with 2.
class InputError : public Error {
public:
    using Error::Error;
};

/// The machine lacks something: a device, an instruction set, disk space. The program exits with 3.
class EnvironmentError : public Error {
public:
    using Error::Error;
};

}  // namespace plumbline

// Stands in for each of Unity's includes that adds nothing to a forward picture on a desktop GPU.
// stand_ins.cpp lists them.

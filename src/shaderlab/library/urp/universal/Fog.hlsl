// Unity 6's shaders declare fog's keywords by an #include_with_pragmas of this.
#pragma multi_compile_fog

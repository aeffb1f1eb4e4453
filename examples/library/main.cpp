// Builds a scene in code, renders it, reads a pixel and saves the picture.
#include <plumbline/plumbline.h>

#include <cstdio>

int main() try {
    using namespace plumbline;

    Scene scene;                           // Or: loadScene("wall.json")
    scene.target = RenderTarget::Texture;  // As in a scene file of version 2.
    scene.materials["paint"] = {.shader = "unlit",
                                .properties = {{"_BaseColor", Vec4{1, 0, 0, 1}}}};
    scene.objects.push_back({.mesh = std::make_shared<Mesh>(quadMesh()), .materials = {"paint"}});

    const Frame frame = render(scene);
    std::printf("red %.3f at %.3f m\n", frame.colorAt(256, 256)[0], frame.eyeDepthAt(256, 256));
    writeImage("quad.png", colorImage(frame));
} catch (const plumbline::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}

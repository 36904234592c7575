#pragma once
#include <cstdio>
#include <cstdlib>
#define KNOB(name, value) ([] { static const double v = std::getenv(#name) ? std::atof(std::getenv(#name)) : (value); return v; }())
#define LOG(level, ...) do { if (KNOB(V, 0) >= level) std::fprintf(stderr, __VA_ARGS__); } while (0)

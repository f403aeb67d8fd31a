// The whole C++ API.
#pragma once

#include "biocodec/assess.hpp"
#include "biocodec/codec.hpp"
#include "biocodec/compatibility.hpp"
#include "biocodec/container.hpp"
#include "biocodec/input.hpp"
#include "biocodec/interop.hpp"
#include "biocodec/render.hpp"
#include "biocodec/text.hpp"
#include "biocodec/validate.hpp"

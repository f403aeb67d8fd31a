#pragma once

#include "biocodec/assess.hpp"
#include "biocodec/codec.hpp"
#include "biocodec/render.hpp"
#include "biocodec/validate.hpp"

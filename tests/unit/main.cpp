// The runner of the unit tests.

#define BOOST_TEST_MODULE biocodec
#include <boost/test/unit_test.hpp>

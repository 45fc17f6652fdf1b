#pragma once

// The whole library. A program that links only wlsym::engine includes <wlsym/stabilize.hpp> and
// <wlsym/isomorphism.hpp> instead.
#include "wlsym/classify.hpp"
#include "wlsym/compare.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/error.hpp"
#include "wlsym/isomers.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/reaction.hpp"
#include "wlsym/read.hpp"
#include "wlsym/resp.hpp"
#include "wlsym/rmsd.hpp"
#include "wlsym/sites.hpp"
#include "wlsym/symmetrize.hpp"
#include "wlsym/symmetry.hpp"
#include "wlsym/why.hpp"
#include "wlsym/write.hpp"

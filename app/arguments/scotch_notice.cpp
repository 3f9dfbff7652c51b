#include "arguments/scotch_notice.h"

namespace levelscope {

std::string scotchNotice() {
    return
#include "scotch_notice.inc"
        ;
}

}  // namespace levelscope

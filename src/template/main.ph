#requires @"main.pack"

#include @"pfc\core.ph"
#include @"main.cl"

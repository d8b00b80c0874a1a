#if platform_bits < 128 #then
#error "this needs wider pointers"
#endif

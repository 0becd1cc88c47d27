#![no_main]

anyorder_fuzz::shim!(links);

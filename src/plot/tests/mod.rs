mod breaks;
mod drawing;
mod laws;
mod regions;
mod system;
mod windows;

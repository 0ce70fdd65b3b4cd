mod drawing;
mod regions;

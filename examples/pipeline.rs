//! An image pipeline whose steps are chained subcommands. It tracks the image's size, and prints
//! what each step would do.
//!
//! ```text
//! cargo run --features derive --example pipeline -- resize -w 800 blur -r 2 save out.png
//! cargo run --features derive --example pipeline -- save big.png resize --scale 25 save small.png
//! cargo run --features derive --example pipeline -- caption blur caption    # asks for each text
//! ```

use std::io::{self, Write};
use std::num::NonZeroU32;
use std::path::PathBuf;

use argloom::derive::{Parser, Subcommand};
use argloom::require_one;

/// Edit an image in steps, from left to right.
#[derive(Parser)]
#[command(name = "pipeline", show_replay, completion)]
#[command(after_help = "Example: pipeline resize -w 800 blur save out.png")]
struct Pipeline {
    /// Print the image's size after each step.
    #[arg(short, long, global = true)]
    verbose: bool,
    #[command(subcommand)]
    steps: Vec<Step>,
}

#[derive(Subcommand)]
enum Step {
    /// Change the size, keeping the aspect ratio.
    #[command(constrain(require_one(), (width, scale)))]
    Resize {
        /// The new width, in pixels.
        #[arg(short, long)]
        width: Option<NonZeroU32>,
        /// The new size, in percent.
        #[arg(long, range = 1..=400)]
        scale: Option<u32>,
    },
    /// Apply a Gaussian blur.
    Blur {
        /// The radius, in pixels.
        #[arg(short, long, default_value_t = 1)]
        radius: u8,
    },
    /// Write a line of text on the image.
    Caption {
        /// The text.
        #[arg(short, long, prompt = "Text")]
        text: String,
    },
    /// Write the image as it is now.
    Save {
        /// The output file.
        file: PathBuf,
    },
}

const SOURCE_WIDTH: u32 = 1600;

fn main() -> io::Result<()> {
    let Pipeline { verbose, steps } = Pipeline::parse();
    let (mut stdout, mut current_width) = (io::stdout(), SOURCE_WIDTH);
    for step in steps {
        match step {
            Step::Resize { width, scale } => {
                let scaled_width = current_width.saturating_mul(scale.unwrap_or(100)).div_ceil(100);
                current_width = width.map_or(scaled_width, NonZeroU32::get);
                write!(stdout, "resize to {current_width} pixels")?;
            }
            Step::Blur { radius } => write!(stdout, "blur with radius {radius}")?,
            Step::Caption { text } => write!(stdout, "write {text:?}")?,
            Step::Save { file } => write!(stdout, "save as {}", file.display())?,
        }
        if verbose {
            let height = (u64::from(current_width) * 3).div_ceil(4);
            write!(stdout, " ({current_width}x{height})")?;
        }
        writeln!(stdout)?;
    }
    Ok(())
}

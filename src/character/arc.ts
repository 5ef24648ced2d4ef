/** `atan2` to seven digits, with its numbers in fields: every character turns in every step, and a call would box them. */
export class Arc {
  /** These two may be scaled alike. */
  sine = 0;
  cosine = 1;
  /** rad, from -π to π. */
  angle = 0;

  measure(): void {
    const { sine } = this;
    let { cosine } = this;
    if (sine * sine <= 1e-14 * cosine * cosine) {
      this.angle = cosine < 0 ? Math.PI : 0;
      return;
    }
    // Adding a vector's length to its x halves its angle. After four halvings a short series will do.
    for (let halving = 0; halving < 4; halving++) cosine += Math.sqrt(sine * sine + cosine * cosine);
    const tangent = sine / cosine;
    const square = tangent * tangent;
    const tail = 1 / 7 - square * (1 / 9 - square * (1 / 11 - square / 13));
    this.angle = 16 * tangent * (1 - square * (1 / 3 - square * (1 / 5 - square * tail)));
  }
}

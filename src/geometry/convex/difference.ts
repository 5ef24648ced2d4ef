export class Difference {}

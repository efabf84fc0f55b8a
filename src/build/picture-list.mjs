// Every picture in the manual and the README, by its path in docs/. `npm run pictures` draws them.

/**
 * `record` holds the arguments of `rtsim record`, without `--out`. If there is an `input`, that rtsim command is run
 * first, and its output is the level. `plot` names the page whose table of mean costs is plotted.
 */
export const PICTURES = {
  // This is what `npm start` shows.
  'start.gif': { record: 'levels/fig12.txt --algo aLSS' },
  'screen.png': { record: 'fig12 --algo aLSS --at 70' },
  'figure.png': { record: 'fig12 --algo aLSS --at 70 --optimal --pixels 1280x720' },
  'strip.png': { record: 'fig12 --algo LSS,aLSS --figure --at 4,5' },
  'maze.png': {
    input: 'gen maze --size 161x91 --corridor 9 --seed 3',
    record: '- --algo RTAA,daRTAA -k 16 --moves 8 --pixels 1440x640',
  },
  'depressions.png': { record: 'fig2a --overlay depressions --at 0 --pixels 960x540' },
  'relief.png': { record: 'u-trap --algo LSS,aLSS --relief --figure --pixels 1280x720' },
  'cost-by-lookahead.png': { plot: 'results.md' },

  'tutorial/breadth-first.png': { record: 'u-trap --algo astar --known --heuristic zero --at 1 --pixels 960x540' },
  'tutorial/heuristic.png': { record: 'u-trap --overlay h --known --at 0 --pixels 960x540' },
  'tutorial/a-star.png': { record: 'u-trap --algo astar --known --at 1 --pixels 960x540' },
  'tutorial/fog.png': { record: 'u-trap --no-reveal --at 9 --pixels 960x540' },
  'tutorial/lookahead.png': { record: 'u-trap -k 3 --at 1, --pixels 960x720' },
  'tutorial/learning.png': { record: 'u-trap --at 10, --pixels 960x640' },
  'tutorial/hollow.png': { record: 'u-trap --relief --at 9 --pixels 960x540' },
  'tutorial/filled.png': { record: 'u-trap --relief --at 202 --pixels 960x540' },
  'tutorial/marks.png': { record: 'u-trap --algo LSS,aLSS --at parting, --pixels 960x540' },
  'tutorial/border.png': { record: 'jar --algo aLSS,daLSS --relief --pixels 1280x720' },
  'tutorial/wrong-turn.png': { record: 'fig12 --algo LSS,aLSS --at parting, --pixels 960x540' },
  'tutorial/figure-12.png': { record: 'fig12 --algo LSS,aLSS --pixels 1280x520' },
};

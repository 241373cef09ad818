import { formatValue, type Rule } from '@weft-lang/model';
import { acceptanceOf } from '../acceptance.js';

export const unacceptableRisk: Rule = {
  code: 'unacceptable-risk',
  severity: 'error',
  summary: "A hazard meets a condition of the project's `policy`.",
  why: 'The project has said that it will not ship with such a risk.',
  fix: 'Mitigate the hazard with a requirement and give its `residual` likelihood. The policy reads `residual` only once the hazard has both.',
  example: {
    wrong: {
      'hazards.risk':
        'policy {\n  unacceptable when severity >= critical and likelihood >= remote\n}\nhazard HAZ-1 {\n  severity: critical\n  likelihood: occasional\n}',
    },
    right: {
      'hazards.risk':
        'policy {\n  unacceptable when severity >= critical and likelihood >= remote\n}\nhazard HAZ-1 {\n  severity: critical\n  likelihood: occasional\n  residual: improbable\n}',
      'system.req': 'requirement SAF-1 {\n  mitigates HAZ-1\n}',
    },
  },
  kinds: ['hazard'],
  checkItem(hazard, { project, report }) {
    if (hazard.fact.broken || project.isDropped(hazard)) return;
    const { refusal, mitigated, likelihood, fault } = acceptanceOf(hazard);
    if (fault)
      report(hazard.nameSpan, `The policy cannot be decided for ${hazard.id}: ${fault.message}`, { code: fault.code });
    if (!refusal) return;
    const { file } = refusal.policy;
    const severity = project.attribute(hazard, 'severity');
    const figures = [
      severity ? `severity ${formatValue(severity)}` : [],
      likelihood ? `${mitigated ? 'residual ' : ''}likelihood ${formatValue(likelihood)}` : [],
    ].flat();
    const advice = mitigated
      ? 'Its mitigations must bring it lower.'
      : project.attribute(hazard, 'residual')
        ? `Its \`residual\` counts once a requirement has \`mitigates ${hazard.id}\`.`
        : 'Mitigate it, and give its `residual` likelihood.';
    report(
      hazard.nameSpan,
      `${hazard.id} is an unacceptable risk${figures.length > 0 ? `, with ${figures.join(' and ')}` : ''}`,
      {
        hint: `The policy refuses \`${file.excerpt(refusal.condition)}\` (${file.path}:${file.locate(refusal.condition).line}). ${advice}`,
        related: [{ file, span: refusal.condition, message: 'The policy' }],
      },
    );
  },
};

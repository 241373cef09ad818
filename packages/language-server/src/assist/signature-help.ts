import type { Signature } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { ClientCapabilities, SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import type { Cursor, Feature } from '../feature.js';
import { embeddedAt } from './syntax/embedded.js';
import type { Token } from './syntax/readings.js';
import { siteAt, tokensBefore } from './syntax/site.js';

export const signatureHelp: Feature = (server) => {
  server.connection.onSignatureHelp(
    server.atCursor((cursor) => {
      const help = cursor.language && signatureHelpAt(cursor, cursor.language);
      return help ? { ...help, signatures: help.signatures.map((one) => asAnnounced(one, server.client)) } : null;
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [')'] } };
};

function asAnnounced(signature: SignatureInformation, client: ClientCapabilities): SignatureInformation {
  const { parameterInformation, activeParameterSupport } =
    client.textDocument?.signatureHelp?.signatureInformation ?? {};
  const parameters = parameterInformation?.labelOffsetSupport
    ? signature.parameters
    : signature.parameters?.map(({ label }) => ({ label: signature.label.slice(...(label as [number, number])) }));
  return { ...signature, parameters, activeParameter: activeParameterSupport ? signature.activeParameter : undefined };
}

function signatureHelpAt({ project, file, offset }: Cursor, language: Language): SignatureHelp | undefined {
  const site = siteAt(file, language, offset);
  if (!site || site.token.kind === 'comment') return undefined;
  const inText = site.token.kind === 'text' || site.token.kind === 'outline';
  const embedded = inText ? embeddedAt(language, file.text, site.token.start, offset) : undefined;
  const tokens = embedded?.before ?? tokensBefore(site);
  for (const { callee, argument, declares } of openCalls(tokens, embedded !== undefined).toReversed()) {
    const signatures = declares ? [] : project.signatures(file, callee);
    if (signatures.length === 0) continue;
    const takes = ({ parameters }: Signature): boolean => argument < parameters.length || parameters.at(-1) === '...';
    const activeSignature = Math.max(0, signatures.findIndex(takes));
    const described = signatures.map((signature) => describe(signature, argument));
    return { signatures: described, activeSignature, activeParameter: described[activeSignature].activeParameter };
  }
  return undefined;
}

interface OpenCall {
  callee: string[];
  argument: number;
  /** The name is the second word of its statement, after a keyword that takes a name, as in `fn runtime(`. */
  declares: boolean;
}

/** Outermost first. A bracket that starts no call has an empty callee. */
function openCalls(tokens: readonly Token[], isExpression: boolean): OpenCall[] {
  const open: OpenCall[] = [];
  tokens.forEach(({ text }, i) => {
    if (text === ',' && open.length > 0) open[open.length - 1].argument++;
    else if (text === ')' || text === ']' || text === '}') open.pop();
    else if (text === '(' || text === '[' || text === '{') {
      const callee = text === '(' ? nameBefore(tokens, i) : [];
      open.push({ callee, argument: 0, declares: callee.length === 0 || (!isExpression && i === 2) });
    }
  });
  return open;
}

function nameBefore(tokens: readonly Token[], index: number): string[] {
  const path: string[] = [];
  for (let i = index - 1; tokens[i]?.kind === 'name' || tokens[i]?.kind === 'keyword'; i -= 2) {
    path.unshift(tokens[i].text.replace(/^`|`$/g, '').replaceAll('``', '`').normalize());
    if (tokens[i - 1]?.text !== '.') break;
  }
  return path;
}

function describe({ name, parameters, result, description }: Signature, argument: number): SignatureInformation {
  let position = name.length + 1;
  return {
    label: `${name}(${parameters.join(', ')})${result ? `: ${result}` : ''}`,
    documentation: description,
    parameters: parameters.map((parameter) => {
      const start = position;
      position += parameter.length + ', '.length;
      return { label: [start, start + parameter.length] };
    }),
    activeParameter: parameters.at(-1) === '...' ? Math.min(argument, parameters.length - 1) : argument,
  };
}

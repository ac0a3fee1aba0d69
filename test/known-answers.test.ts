import { join } from 'node:path';
import { ROOT } from './helpers.ts';
import { testKnownAnswers } from './known-answers.ts';

testKnownAnswers('cases/', join(ROOT, 'test/cases'));
